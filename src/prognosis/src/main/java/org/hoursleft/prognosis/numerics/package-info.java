/**
 * The few special functions on the hot path. They are ours because those of the libraries allocate.
 */
package org.hoursleft.prognosis.numerics;
