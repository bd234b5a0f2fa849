/** Subcommands. */
package org.hoursleft.cli.remote;
