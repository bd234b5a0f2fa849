/**
 * The webhook that tells other systems when a part changes state. Changes wait in the database, so
 * they outlast both a receiver that is down and a monitor that is killed.
 */
package org.hoursleft.fleet.alert;
