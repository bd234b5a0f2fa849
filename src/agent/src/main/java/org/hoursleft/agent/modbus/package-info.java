/** The protocol {@code modbus}: an RTU master that only reads registers. */
package org.hoursleft.agent.modbus;
