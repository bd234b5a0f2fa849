/**
 * Learns the default forecaster's model from histories. Start at {@link
 * org.hoursleft.analysis.training.Training}.
 */
package org.hoursleft.analysis.training;
