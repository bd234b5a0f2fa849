/** Statistics of a fast signal, made from blocks of its raw samples. */
package org.hoursleft.agent.sensor.internal;
