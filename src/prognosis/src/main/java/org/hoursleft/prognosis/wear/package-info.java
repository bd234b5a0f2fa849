/**
 * The default forecaster: the rate bank and the life grid, blended, for direct or indirect
 * parameters, with or without a fleet model. Start at {@link
 * org.hoursleft.prognosis.wear.WearModel}.
 */
package org.hoursleft.prognosis.wear;
