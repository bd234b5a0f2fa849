/**
 * Feeds systemd's watchdog while the agent is healthy, so that one that hangs is restarted. Outside
 * systemd it does nothing.
 */
package org.hoursleft.agent.watchdog;
