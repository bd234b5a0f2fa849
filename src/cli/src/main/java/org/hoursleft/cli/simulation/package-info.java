/** Subcommands. */
package org.hoursleft.cli.simulation;
