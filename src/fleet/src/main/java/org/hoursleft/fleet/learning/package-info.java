/**
 * The learning loop: histories from the stored records, a model retrained on them, its comparison
 * with the model in use, and its way back to the machines.
 */
package org.hoursleft.fleet.learning;
