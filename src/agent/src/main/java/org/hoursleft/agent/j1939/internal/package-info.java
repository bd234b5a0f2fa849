/** What the J1939 decoder shares with the rest of the agent only. It may change in any release. */
package org.hoursleft.agent.j1939.internal;
