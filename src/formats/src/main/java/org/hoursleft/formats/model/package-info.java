/**
 * Model files: versioned, readable JSON, with one codec for each kind of model. A file of any
 * released version must open in every later release.
 */
package org.hoursleft.formats.model;
