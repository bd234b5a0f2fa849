/**
 * The monitor's database, SQLite or PostgreSQL: connections, transactions and the versioned schema.
 * Values reach it only as parameters.
 */
package org.hoursleft.fleet.store;
