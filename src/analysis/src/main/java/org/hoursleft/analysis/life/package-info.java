/**
 * Distributions of life from exact and censored records: Weibull, lognormal and gamma by maximum
 * likelihood, Turnbull's estimate, and confidence bounds.
 */
package org.hoursleft.analysis.life;
