/** The commands of the agent. */
package org.hoursleft.agent.command;
