/**
 * Who may use the pages, the API and the embedded broker, and the certificate that keeps their
 * passwords from being read on the way.
 */
package org.hoursleft.fleet.access;
