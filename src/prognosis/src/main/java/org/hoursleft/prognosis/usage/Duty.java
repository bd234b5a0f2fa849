package org.hoursleft.prognosis.usage;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Learns how a machine divides its time among the regimes, and how much the pace of damage, Σ
 * shareᵢ/Tᵢ, varies from one block of working hours to the next.
 */
final class Duty {
  /** About ten working days, so that one odd day does not make a block. */
  private static final double BLOCK_HOURS = 100;

  /** No regime is ruled out in advance: this share of the time is spread over all alike. */
  private static final double UNEXPECTED_SHARE = 0.1;

  /**
   * A block's shares are Dirichlet with this concentration, so one regime often fills most of it.
   */
  private static final double CONCENTRATION = 3;

  /** Field work is seasonal: hours closer than this are taken to be alike. */
  private static final double SEASON_HOURS = 250;

  /** Duty older than a few years of work is forgotten. */
  private static final double MEMORY_HOURS = 3000;

  /** The weight of the model's own shares. */
  private static final double PRIOR_HOURS = 50;

  /** The share of the prior variance that no record removes, since next year's work may differ. */
  private static final double LASTING_SHARE = 0.05;

  private final double[] rates;
  private final double[] priorShares;
  private final double[] recentHours;
  private final double priorVariance;
  private double totalHours;
  private double blockHours;
  private double blockDamage;
  private double blocks;
  private double meanPace;
  private double paceSquares;

  Duty(List<Regime> regimes) {
    rates = regimes.stream().mapToDouble(regime -> 1 / regime.lifeHours()).toArray();
    double sum = regimes.stream().mapToDouble(Regime::share).sum();
    priorShares = regimes.stream().mapToDouble(regime -> regime.share() / sum).toArray();
    recentHours = new double[rates.length];

    double mean = 0;
    double square = 0;
    for (int i = 0; i < rates.length; i++) {
      double share = (1 - UNEXPECTED_SHARE) * priorShares[i] + UNEXPECTED_SHARE / rates.length;
      mean += share * rates[i];
      square += share * rates[i] * rates[i];
    }
    priorVariance = Math.max(0, square / (mean * mean) - 1) / (1 + CONCENTRATION);
  }

  /** Takes the hours spent in each regime since the last call. */
  void add(double[] hours) {
    double sum = 0;
    for (int i = 0; i < hours.length; i++) {
      sum += hours[i];
      blockDamage += hours[i] * rates[i];
    }
    double kept = Math.exp(-sum / MEMORY_HOURS);
    for (int i = 0; i < hours.length; i++) {
      recentHours[i] = recentHours[i] * kept + hours[i];
    }
    totalHours = totalHours * kept + sum;
    blockHours += sum;
    if (blockHours >= BLOCK_HOURS) {
      closeBlock();
    }
  }

  private void closeBlock() {
    double kept = Math.exp(-blockHours / MEMORY_HOURS);
    double pace = blockDamage / blockHours;
    double offset = pace - meanPace;
    blocks = blocks * kept + 1;
    meanPace += offset / blocks;
    paceSquares = paceSquares * kept + offset * (pace - meanPace);
    blockHours = 0;
    blockDamage = 0;
  }

  /** The expected share of working time in a regime. */
  double share(int regime) {
    return (recentHours[regime] + PRIOR_HOURS * priorShares[regime]) / (totalHours + PRIOR_HOURS);
  }

  /** The squared relative error of the expected pace, over this many hours that were not seen. */
  double paceVariance(double hours) {
    double seen = blocks > 1 ? paceSquares / (meanPace * meanPace) : 0;
    double ofBlock = (2 * priorVariance + seen) / (2 + Math.max(0, blocks - 1));
    double seasons =
        SEASON_HOURS / Math.max(SEASON_HOURS, hours) + SEASON_HOURS / (SEASON_HOURS + totalHours);
    return ofBlock * seasons + LASTING_SHARE * priorVariance;
  }

  void reset() {
    Arrays.fill(recentHours, 0);
    totalHours = 0;
    blockHours = 0;
    blockDamage = 0;
    blocks = 0;
    meanPace = 0;
    paceSquares = 0;
  }

  void visitState(StateVisitor visitor) {
    visitor.visitAll(recentHours);
    totalHours = visitor.visit(totalHours);
    blockHours = visitor.visit(blockHours);
    blockDamage = visitor.visit(blockDamage);
    blocks = visitor.visit(blocks);
    meanPace = visitor.visit(meanPace);
    paceSquares = visitor.visit(paceSquares);
  }
}
