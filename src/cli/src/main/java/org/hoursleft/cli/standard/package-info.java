/** Subcommands. */
package org.hoursleft.cli.standard;
