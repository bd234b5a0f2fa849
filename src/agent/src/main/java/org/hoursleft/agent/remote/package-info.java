/**
 * Signed service records and model updates: how they are signed at a desk, and how the agent checks
 * them. They are refused unless the config names a key.
 */
package org.hoursleft.agent.remote;
