/**
 * The checksummed record of everything that the agent publishes, and snapshots of its state. Both
 * survive a power cut at any instant; docs/durability.md has the promises and the file formats.
 */
package org.hoursleft.agent.journal;
