/**
 * The flags of every command that reads a table: sheet, column names, row filter, decimal mark and
 * encoding.
 */
package org.hoursleft.cli.tables;
