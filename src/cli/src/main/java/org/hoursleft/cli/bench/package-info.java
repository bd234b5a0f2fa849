/** Subcommands. */
package org.hoursleft.cli.bench;
