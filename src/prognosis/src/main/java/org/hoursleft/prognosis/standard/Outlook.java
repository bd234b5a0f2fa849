package org.hoursleft.prognosis.standard;

/** Where the link's value will be at a later age, with its variance by cause. */
abstract class Outlook {
  /** Set by {@link #moveTo}. */
  double mean;

  double process;
  double rates;
  double link;

  abstract int readingsNeeded();

  /** Fits to the readings and fills in the estimates; false if there are too few. */
  abstract boolean fit(Worksheet sheet, Inspection inspection);

  abstract void moveTo(double age);

  /** The value that lies this many standard deviations from the mean, at the age moved to. */
  abstract double shifted(double score);

  /** The rise over the readings so far, in standard deviations. */
  abstract double trendScore();

  /**
   * The degrees of freedom behind the variances of process and rates. Heavy tails lower them,
   * except in the test of the trend, where an outlier has raised the variance already.
   */
  abstract double freedom(boolean withTails);

  /** A span of time by which steps and the horizon are measured. */
  abstract double timeScale(double age);
}
