/** Subcommands. */
package org.hoursleft.cli.fleet;
