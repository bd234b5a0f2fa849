/** The protocol {@code slcan}: CAN frames as text from a serial adapter that only listens. */
package org.hoursleft.agent.slcan;
