/**
 * Parts that have no sensor: residual life from age alone, or from the hours spent in each load
 * regime.
 */
package org.hoursleft.prognosis.usage;
