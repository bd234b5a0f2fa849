/**
 * Combined-mode tests: the life in each load mode, from parts that were run to their limit in a mix
 * of modes.
 */
package org.hoursleft.analysis.combined;
