/** The sources of a config: their settings, their threads, and replay of captures through them. */
package org.hoursleft.agent.source;
