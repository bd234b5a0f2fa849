/**
 * Service records and models on their way to machines. They wait in the database until the machine
 * answers, however long it is away.
 */
package org.hoursleft.fleet.command;
