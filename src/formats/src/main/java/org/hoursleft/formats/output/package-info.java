/**
 * Writes what people and scripts read: JSON, tables on the console, and files that appear whole or
 * not at all.
 */
package org.hoursleft.formats.output;
