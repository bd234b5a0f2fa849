package org.hoursleft.fleet.store;

import java.sql.SQLException;

/** The database could not do what was asked. The transaction is undone. */
public final class StoreFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreFailure(SQLException cause) {
    super("the database failed: " + cause.getMessage(), cause);
  }
}
