/**
 * The devices on a simulated machine's ports: a line logger, a CAN adapter and Modbus sensors.
 * Written from the protocols' own rules; none of the agent's decoding is used.
 */
package org.hoursleft.simulator.protocol;
