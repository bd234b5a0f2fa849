/** Links to devices, by serial port or TCP, and the shape of a protocol that speaks over one. */
package org.hoursleft.agent.serial;
