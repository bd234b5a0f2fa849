package org.hoursleft.analysis.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.hoursleft.analysis.backtest.Backtest;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.history.History;
import org.hoursleft.prognosis.Model;

/** Simulated fleets whose value wears from 0 to a limit of 1 in about 1,000 h. */
final class Fleets {
  enum Path {
    GAMMA,
    WIENER,
    BATHTUB
  }

  /** Makes a row of a unit, whose traits are standard normal, from its true wear. */
  interface Sensors {
    double[] read(double wear, int row, double[] traits, Random random);
  }

  private Fleets() {}

  static List<History> direct(Path path, int units, double stepHours, long seed) {
    return of(
        path,
        units,
        stepHours,
        seed,
        List.of("value"),
        (wear, row, traits, random) -> new double[] {wear + 0.005 * random.nextGaussian()});
  }

  static List<History> of(
      Path path, int units, double stepHours, long seed, List<String> columns, Sensors sensors) {
    Random random = new Random(seed);
    Well19937c jumps = new Well19937c(seed);
    List<History> fleet = new ArrayList<>();
    for (int unit = 0; unit < units; unit++) {
      double pace = Math.exp(0.2 * random.nextGaussian());
      double[] traits = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      List<double[]> rows = new ArrayList<>();
      double walk = 0;
      for (double wear = 0; ; ) {
        rows.add(sensors.read(wear, rows.size(), traits, random));
        if (wear > 1.03) {
          break;
        }
        double time = rows.size() * stepHours / 1000;
        double grown = Math.pow(time, 1.5) - Math.pow(time - stepHours / 1000, 1.5);
        walk += 0.03 * Math.sqrt(stepHours / 1000) * random.nextGaussian();
        wear =
            switch (path) {
              case GAMMA -> wear + new GammaDistribution(jumps, 100 * grown, pace / 100).sample();
              case WIENER -> pace * time + 2 * walk;
              case BATHTUB ->
                  0.15 * (1 - Math.exp(-25 * time))
                      + 0.5 * pace * time
                      + 0.35 * Math.pow(pace * time, 6)
                      + walk;
            };
      }
      double[] times = new double[rows.size()];
      double[][] values = new double[columns.size()][rows.size()];
      for (int r = 0; r < times.length; r++) {
        times[r] = r * stepHours;
        for (int c = 0; c < values.length; c++) {
          values[c][r] = rows.get(r)[c];
        }
      }
      fleet.add(new History("u" + unit, columns, times, values));
    }
    return fleet;
  }

  static Score score(Model model, List<History> unseen) {
    return Backtest.score(model, unseen, Recipe.like(model).limits(), Backtest.Protocol.USUAL)
        .get(0);
  }
}
