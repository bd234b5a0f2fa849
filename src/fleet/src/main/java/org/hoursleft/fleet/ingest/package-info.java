/**
 * From checked messages to rows: each record once, each part's newest forecast, and the gaps that
 * the agents are asked to fill.
 */
package org.hoursleft.fleet.ingest;
