/**
 * The commands {@code train}, {@code predict} and {@code backtest}, which run the same forecaster
 * as the agent.
 */
package org.hoursleft.cli.forecasting;
