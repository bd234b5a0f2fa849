/**
 * RD 50-490-84, residual life from indirect parameters: its formulas as printed and as corrected,
 * both as a forecaster that allocates nothing.
 */
package org.hoursleft.prognosis.standard;
