/**
 * The HTTP server: the JSON API, the metrics, and the pages, which are static files that call that
 * API. Every request passes one guard.
 */
package org.hoursleft.fleet.web;
