package org.hoursleft.prognosis;

import java.util.List;

/** What is known of a kind of part before one unit is watched. Immutable. */
public interface Model {
  /** The layout of a reading: one number for each column, in this order. May be empty. */
  List<Column> columns();

  /** Allocates all that one unit will ever need. */
  Forecaster newForecaster();
}
