/**
 * The readings of units over their lives, as {@code train}, {@code predict} and {@code backtest}
 * take them.
 */
package org.hoursleft.analysis.history;
