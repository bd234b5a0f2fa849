/** Faults that cannot wait for a window: a signal beyond a threshold, judged on monotonic time. */
package org.hoursleft.agent.alarm.internal;
