/**
 * The one reader of users' tables (CSV, TSV, xlsx), and a CSV writer that is safe for spreadsheets.
 * What is ambiguous is refused by its cell; what is skipped is noted.
 */
package org.hoursleft.analysis.table;
