/**
 * The running agent: its threads, its snapshots, its log, and the door through which {@code status}
 * and {@code service} reach it.
 */
package org.hoursleft.agent.runtime;
