package org.hoursleft.analysis.dynamics;

import org.hoursleft.analysis.life.Estimate;

/**
 * The hours that parts take to reach one level of wear. What is unknown is NaN.
 *
 * @param reached how many parts were at or above the level
 * @param fittedShape of the first stage, from this level alone
 * @param shape smoothed over the levels; the scale and the hours rest on it
 * @param turnbullHours the gamma-percent hours with no family assumed, as a check
 */
public record Level(
    double wear,
    int reached,
    double fittedShape,
    double fittedScale,
    double shape,
    double scale,
    Estimate gammaHours,
    Estimate meanHours,
    double turnbullHours) {}
