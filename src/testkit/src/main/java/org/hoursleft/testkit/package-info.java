/**
 * Real parts for tests: brokers, child processes and the shared data sets. Nothing here is shipped.
 */
package org.hoursleft.testkit;
