/** Subcommands. */
package org.hoursleft.cli.lab;
