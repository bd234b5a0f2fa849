/**
 * Named signals: what every protocol decodes into, and the counters of what it could not decode.
 */
package org.hoursleft.agent.signal;
