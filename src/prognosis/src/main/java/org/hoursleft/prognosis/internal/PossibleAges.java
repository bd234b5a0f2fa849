package org.hoursleft.prognosis.internal;

import java.util.Arrays;
import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Remaining;

/**
 * The true ages that a part may have, as shifts from the age that is counted. It is the machine's
 * original part if that can have lasted so long, and otherwise was fitted at any time alike.
 */
public final class PossibleAges {
  /** Fittings are tried this many times over a long life; closer ones give the same forecast. */
  private static final int FITTINGS = 12;

  /** The most shifts: the fittings and the original part. */
  public static final int MOST = FITTINGS + 1;

  /** Parts are also changed early, so one that could be the original is so three times in four. */
  private static final double ORIGINAL_SHARE = 0.75;

  /** Older than the whole fleet is not impossible: the part is there. */
  private static final double LEAST_SURVIVAL = 1e-6;

  private final Remaining newLife;
  private final double[] shifts = new double[MOST];
  private final double[] weights = new double[MOST];
  private int count;

  /** The life of a new part also sets the unit of time. */
  public PossibleAges(Remaining newLife) {
    this.newLife = newLife;
  }

  /** The first age is the one that was counted when the part was first seen. */
  public void set(AgeCount ageCount, double firstAge) {
    count = 0;
    double longLife = newLife.quantile(0.99);
    double most = ageCount == AgeCount.AT_LEAST ? longLife : Math.min(firstAge, longLife);
    int fittings = ageCount == AgeCount.FROM_NEW ? 0 : (int) (FITTINGS * most / longLife + 0.5);
    double original = ageCount == AgeCount.AT_LEAST ? 0 : ORIGINAL_SHARE * survival(firstAge);
    double survivors = 0;
    for (; count < fittings; count++) {
      double age = (count + 0.5) * most / fittings;
      shifts[count] = age - firstAge;
      survivors += survival(age);
    }
    Arrays.fill(weights, 0, count, (1 - original) / survivors);
    if (fittings == 0 || (ageCount == AgeCount.AT_MOST && firstAge < longLife)) {
      shifts[count] = 0;
      weights[count++] = ORIGINAL_SHARE;
    }
  }

  public int count() {
    return count;
  }

  /** The true age less the counted one. */
  public double shift(int index) {
    return shifts[index];
  }

  /** The odds of a fitting at that time, before it is known that the part has lasted since. */
  public double weight(int index) {
    return weights[index];
  }

  /** The share of new parts that reach this true age. */
  double survival(double age) {
    return Math.max(LEAST_SURVIVAL, 1 - newLife.chanceWithin(age));
  }
}
