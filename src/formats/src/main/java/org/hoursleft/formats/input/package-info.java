/**
 * Reads what users write: text in any common encoding, YAML and JSON. Every fault names its file,
 * line and cause.
 */
package org.hoursleft.formats.input;
