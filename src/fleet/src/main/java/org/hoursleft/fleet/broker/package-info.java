/**
 * The MQTT broker that runs inside the monitor when the user has none. It keeps nothing on disk:
 * the agents' journals hold whatever it forgets.
 */
package org.hoursleft.fleet.broker;
