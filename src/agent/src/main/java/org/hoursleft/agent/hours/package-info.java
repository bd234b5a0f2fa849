/**
 * Working hours: from the machine's meter, whose readings are doubted until they fit, or counted on
 * monotonic time while the engine runs. The wall clock plays no part.
 */
package org.hoursleft.agent.hours;
