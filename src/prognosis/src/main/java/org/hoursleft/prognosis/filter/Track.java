package org.hoursleft.prognosis.filter;

/** Scratch space: points in order of age, each the mean of one or more readings. */
public final class Track {
  private final double[] ages;
  private final double[] levels;
  private final double[] noiseShares;
  private int size;
  private double smoothedNoiseShare;

  public Track(int capacity) {
    ages = new double[capacity];
    levels = new double[capacity];
    noiseShares = new double[capacity];
  }

  public void clear() {
    size = 0;
  }

  /** The noise share is the point's noise variance over that of a single reading. */
  public void add(double age, double level, double noiseShare) {
    ages[size] = age;
    levels[size] = level;
    noiseShares[size++] = noiseShare;
  }

  /**
   * Replaces the points by those of another track, which must fit.
   *
   * @since 0.2.0
   */
  public void copyFrom(Track other) {
    size = other.size;
    System.arraycopy(other.ages, 0, ages, 0, size);
    System.arraycopy(other.levels, 0, levels, 0, size);
    System.arraycopy(other.noiseShares, 0, noiseShares, 0, size);
  }

  /** Keeps this many points. A size that was cut can be put back, until a point is added. */
  public void setSize(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  public double age(int point) {
    return ages[point];
  }

  public double level(int point) {
    return levels[point];
  }

  public double noiseShare(int point) {
    return noiseShares[point];
  }

  public double lastAge() {
    return ages[size - 1];
  }

  /** level ← shift + factor·level */
  public void mapLevels(double shift, double factor) {
    for (int i = 0; i < size; i++) {
      levels[i] = shift + factor * levels[i];
    }
  }

  /** age ← (age - origin) / unit, and 0 before the origin */
  public void mapAges(double origin, double unit) {
    for (int i = 0; i < size; i++) {
      ages[i] = Math.max(0, ages[i] - origin) / unit;
    }
  }

  /** The level at an age, from a straight line through the points within about a bandwidth. */
  public double smoothedAt(double age, double bandwidth) {
    double weights = 0;
    double meanDistance = 0;
    double meanLevel = 0;
    double spread = 0;
    double covariance = 0;
    for (int i = 0; i < size; i++) {
      double distance = (ages[i] - age) / bandwidth;
      double square = distance * distance;
      double weight = 1 / (noiseShares[i] * (1 + square * square * square));
      weights += weight;
      double offset = distance - meanDistance;
      meanDistance += offset * weight / weights;
      meanLevel += (levels[i] - meanLevel) * weight / weights;
      spread += weight * offset * (distance - meanDistance);
      covariance += weight * offset * (levels[i] - meanLevel);
    }
    smoothedNoiseShare = Math.min(1, 2 / weights);
    return spread > 0 ? meanLevel - meanDistance * covariance / spread : meanLevel;
  }

  /** The noise share of the last result of {@link #smoothedAt}, roughly. */
  public double smoothedNoiseShare() {
    return smoothedNoiseShare;
  }
}
