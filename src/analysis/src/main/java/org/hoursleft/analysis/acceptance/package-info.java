/**
 * Shortened acceptance tests: each part's life is extrapolated from its wear, and the count of
 * short lives goes into Wald's sequential test.
 */
package org.hoursleft.analysis.acceptance;
