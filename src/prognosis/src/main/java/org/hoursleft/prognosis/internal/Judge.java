package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Forecast;

/** The last stage: the only place that decides a part's state. */
final class Judge {
  /** A reading at the limit is believed when the other readings leave this chance of it. */
  private static final double PLAUSIBLY_WORN = 0.05;

  void judge(Findings findings, Forecast forecast) {
    boolean measured = findings.measuredWear >= 1 && findings.chanceWorn > PLAUSIBLY_WORN;
    if (findings.hasLimit && (findings.wear >= 1 || measured)) {
      forecast.markWorn();
    }
  }
}
