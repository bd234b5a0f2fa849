/**
 * Learns by what factor speed, load or temperature change a wear signal, and takes that factor out
 * of each sample before it is averaged.
 */
package org.hoursleft.agent.window.internal;
