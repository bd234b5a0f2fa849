/** Subcommands. */
package org.hoursleft.cli.forecasting;
