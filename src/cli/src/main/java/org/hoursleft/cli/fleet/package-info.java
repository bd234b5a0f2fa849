/**
 * The command that runs the fleet monitor, the one that makes its logins, and the monitor's
 * benchmark.
 */
package org.hoursleft.cli.fleet;
