package org.hoursleft.fleet.web;

/** Whether the broker and the database work just now, and how many messages wait between them. */
public record Health(boolean broker, boolean database, int waiting) {
  boolean ok() {
    return broker && database;
  }
}
