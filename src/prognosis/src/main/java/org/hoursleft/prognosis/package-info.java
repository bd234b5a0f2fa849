/**
 * Residual life of a wearing part: a {@link org.hoursleft.prognosis.Model} makes forecasters, and
 * each fills a forecast that its caller owns. No I/O, no threads, no clock.
 */
package org.hoursleft.prognosis;
