/**
 * Wear dynamics from parts that were each measured once: the hours to each level of wear, and the
 * wear limit at which those hours stop growing.
 */
package org.hoursleft.analysis.dynamics;
