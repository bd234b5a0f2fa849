package org.hoursleft.analysis.backtest;

import org.hoursleft.analysis.history.History;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.internal.JudgedForecaster;

/** Plays histories, row by row, into one forecaster, as the agent would. */
public final class HistoryFeed {
  private final Model model;
  private final Forecaster forecaster;
  private final boolean withInspections;
  private final double[] reading;
  private final double[][] columns;
  private double[] times = {};
  private int played;

  public HistoryFeed(Model model, boolean withInspections) {
    this(model, model.newForecaster(), withInspections);
  }

  /** A quicker feed, in whose forecasts no earlier warning stands. */
  static HistoryFeed forNumbers(Model model, boolean withInspections) {
    return new HistoryFeed(
        model, JudgedForecaster.withoutMemory(model.newForecaster()), withInspections);
  }

  private HistoryFeed(Model model, Forecaster forecaster, boolean withInspections) {
    this.model = model;
    this.forecaster = forecaster;
    this.withInspections = withInspections;
    reading = new double[model.columns().size()];
    columns = new double[reading.length][];
  }

  /**
   * Says what the histories' times mean, if they do not count from new.
   *
   * @since 0.2.0
   */
  public HistoryFeed counting(AgeCount count) {
    forecaster.setAgeCount(count);
    return this;
  }

  /** Starts on a new unit. */
  public HistoryFeed begin(History history) {
    times = history.times();
    if (times.length > 0 && times[0] < 0) {
      throw new BadInput(
          "unit "
              + history.unit()
              + " has a negative time; time counts from when the part was new");
    }
    for (int c = 0; c < columns.length; c++) {
      columns[c] = history.column(model.columns().get(c).name());
    }
    forecaster.reset();
    played = 0;
    return this;
  }

  /** Plays on until this many rows, at least one, have been played, and forecasts from the last. */
  public void forecastAfter(int rows, Forecast into) {
    for (; played < rows; played++) {
      for (int c = 0; c < reading.length; c++) {
        boolean withheld =
            !withInspections && model.columns().get(c).role() == Column.Role.INSPECTED;
        reading[c] = withheld ? Double.NaN : columns[c][played];
      }
      forecaster.update(times[played], reading);
    }
    forecaster.forecastAt(times[rows - 1], into);
  }
}
