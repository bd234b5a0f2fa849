package org.hoursleft.analysis.acceptance;

/**
 * How an undecided test is likely to go on, if parts are judged one at a time. It is the exact
 * distribution of the walk, with the share of short lives as uncertain as the parts so far leave it
 * (Jeffreys' prior). A count is NaN if it lies beyond {@link #MAX_PARTS}.
 *
 * @param medianParts further parts within which half of such tests end
 * @param partsFor90Percent further parts within which nine in ten end
 * @param fewestToAccept further parts needed to accept if none of them is short-lived
 */
public record Outlook(
    double medianParts, double partsFor90Percent, double fewestToAccept, double chanceOfAccepting) {
  static final int MAX_PARTS = 100_000;
  private static final int MAX_WIDTH = 2000;

  static Outlook of(SequentialPlan plan, int parts, int shortLived) {
    double slope = plan.slope();
    double acceptStart = plan.acceptLevel(0);
    double rejectStart = plan.rejectLevel(0);
    double fewest =
        Math.max(
            Math.floor((shortLived - acceptStart) / slope) + 1,
            Math.ceil((1 - acceptStart) / slope));
    if (rejectStart - acceptStart > MAX_WIDTH) {
      return new Outlook(Double.NaN, Double.NaN, fewest - parts, Double.NaN);
    }
    // A ring: the counts that are still undecided never span more than the gap between the levels.
    double[] chance = new double[(int) (rejectStart - acceptStart) + 5];
    chance[shortLived % chance.length] = 1;
    int low = shortLived;
    int high = shortLived;
    double accepted = 0;
    double ended = 0;
    double median = Double.NaN;
    double most = Double.NaN;
    for (int more = 1; more <= MAX_PARTS && ended < 0.999; more++) {
      int seen = parts + more;
      for (int k = high++; k >= low; k--) {
        double moved = chance[k % chance.length] * (k + 0.5) / seen;
        chance[(k + 1) % chance.length] += moved;
        chance[k % chance.length] -= moved;
      }
      for (; high >= low && high > rejectStart + slope * seen; high--) {
        ended += take(chance, high);
      }
      double acceptLevel = acceptStart + slope * seen;
      for (; low <= high && acceptLevel >= 1 && low < acceptLevel; low++) {
        double mass = take(chance, low);
        accepted += mass;
        ended += mass;
      }
      median = Double.isNaN(median) && ended >= 0.5 ? more : median;
      most = Double.isNaN(most) && ended >= 0.9 ? more : most;
    }
    return new Outlook(median, most, fewest - parts, ended > 0.9 ? accepted / ended : Double.NaN);
  }

  private static double take(double[] ring, int count) {
    double mass = ring[count % ring.length];
    ring[count % ring.length] = 0;
    return mass;
  }
}
