/**
 * Runs models over recorded histories and scores their forecasts against what then happened, beside
 * simple baselines.
 */
package org.hoursleft.analysis.backtest;
