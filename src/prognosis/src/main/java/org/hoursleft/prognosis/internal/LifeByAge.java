package org.hoursleft.prognosis.internal;

import java.util.Arrays;
import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Remaining;

/** Residual life from age alone. Where the age is unknown, it is the mixture over all possible. */
public final class LifeByAge {
  /** The residual life of a part that still works at a true age. */
  public interface Law {
    void fill(double age, Remaining into);
  }

  /** The chance of failing is summed at this many times, which crowd towards the present. */
  private static final int POINTS = 160;

  private final Law law;
  private final Remaining newLife = new Remaining();
  private final PossibleAges ages = new PossibleAges(newLife);
  private final Remaining one = new Remaining();
  private final double[] chances = new double[POINTS + 1];

  /** Asks the law at once for the life of a new part. */
  public LifeByAge(Law law) {
    this.law = law;
    law.fill(0, newLife);
  }

  public Remaining newLife() {
    return newLife;
  }

  /** Both ages are as counted: when the part was first seen, and now. */
  public void fill(AgeCount count, double firstAge, double age, Remaining into) {
    ages.set(count, firstAge);
    if (ages.count() == 1) {
      law.fill(age + ages.shift(0), into);
      return;
    }
    Arrays.fill(chances, 0);
    double reach = 0;
    double total = 0;
    for (int i = 0; i < ages.count(); i++) {
      law.fill(age + ages.shift(i), one);
      // The youngest comes first.
      reach = i == 0 ? one.at(Remaining.KNOTS - 1) : reach;
      double weight = ages.weight(i) * ages.survival(age + ages.shift(i));
      total += weight;
      for (int point = 1; point <= POINTS; point++) {
        chances[point] += weight * one.chanceWithin(timeAt(point, reach));
      }
    }
    int above = 1;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double chance = total * Remaining.probabilityAt(knot);
      while (above < POINTS && chances[above] < chance) {
        above++;
      }
      double share =
          Math.min(1, (chance - chances[above - 1]) / (chances[above] - chances[above - 1]));
      into.set(knot, timeAt(above - 1 + share, reach));
    }
  }

  private static double timeAt(double point, double reach) {
    return reach * point * point / (POINTS * POINTS);
  }
}
