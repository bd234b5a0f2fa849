package org.hoursleft.analysis.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.wear.Calibration;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.RatePrior;
import org.hoursleft.prognosis.wear.Shape;

/**
 * Weighs the two families and sets the width of the interval, by forecasting units that were left
 * out of the fit. With few units the result stays near an even blend that is a little wide.
 */
final class CalibrationFit {
  /** An onset slack so large that it never binds. */
  static final double NO_CAP = 1000;

  private static final double[] LIFE_SHARES = {0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95};
  private static final double[] SLACKS = {1, 1.5, 2.5, 4};
  private static final double USUAL_WIDENING = 1.1;
  private static final double USUAL_UNITS = 5;

  private record Trial(
      Fleet fleet, Series series, int readings, double life, Forecast bank, Forecast grid) {
    double truth() {
      return life - series.ages[readings - 1];
    }

    double horizon() {
      return Fleet.HORIZON_LIVES * fleet.scale().typicalLife();
    }
  }

  private final Target target;
  private final List<Trial> trials = new ArrayList<>();
  private int units;

  private CalibrationFit(Target target) {
    this.target = target;
  }

  static Calibration fit(List<Series> fleet, Target target, Fleet whole, Runnable step) {
    CalibrationFit fit = new CalibrationFit(reachable(fleet, target, whole));
    boolean sameLimit = fit.target.equals(target);
    List<Shape> shapes =
        sameLimit ? whole.rates().stream().map(RatePrior::shape).toList() : RateFit.SHAPES;
    int folds = folds(fleet.size());
    IntStream.range(0, folds)
        .parallel()
        .mapToObj(fold -> fit.trialsOf(fleet, fold, folds, shapes, step))
        .toList()
        .forEach(fit.trials::addAll);
    fit.units = (int) fit.trials.stream().map(Trial::series).distinct().count();
    if (fit.units == 0) {
      return new Calibration(whole.life() == null ? 0 : 0.5, USUAL_WIDENING, 1);
    }
    double weight = whole.life() == null ? 0 : fit.gridWeight();
    double widening = fit.widening(weight);
    return new Calibration(
        Stored.round(weight), Stored.round(widening), fit.onsetSlack(weight, widening));
  }

  static int folds(int units) {
    return units <= 12 ? units : 6;
  }

  /**
   * Where few units reached the limit, those are the fast ones and would mislead. The trials then
   * run to a lower level that two units in three did reach.
   */
  private static Target reachable(List<Series> fleet, Target target, Fleet whole) {
    long failed = fleet.stream().filter(series -> !Double.isNaN(target.lifeOf(series))).count();
    double[] ends =
        fleet.stream().mapToDouble(series -> target.sign() * series.edgeLevel(true)).toArray();
    double level = target.sign() * Sample.percentile(ends, 30);
    double start = whole.scale().startLevel();
    double share = (level - start) / (target.level() - start);
    double[] firsts =
        fleet.stream().mapToDouble(series -> target.sign() * series.edgeLevel(false)).toArray();
    if (2 * failed >= fleet.size()
        || share >= 1
        || target.sign() * level <= Sample.percentile(firsts, 75)) {
      return target;
    }
    return new Target(new Limit(target.limit().name(), level, target.limit().direction()));
  }

  private List<Trial> trialsOf(
      List<Series> fleet, int fold, int folds, List<Shape> shapes, Runnable step) {
    List<Series> others =
        IntStream.range(0, fleet.size())
            .filter(i -> i % folds != fold)
            .mapToObj(fleet::get)
            .toList();
    List<Trial> found = new ArrayList<>();
    Fleet fit = FleetFit.fit(others, target, shapes);
    for (int i = fold; i < fleet.size(); i += folds) {
      Series series = fleet.get(i);
      double life = target.lifeOf(series);
      for (double share : LIFE_SHARES) {
        int readings = (int) Arrays.stream(series.ages).filter(age -> age <= share * life).count();
        if (readings > 1 || (readings == 1 && series.ages[0] > 0.1 * life)) {
          Forecast bank = forecast(fit.with(new Calibration(0, 1, NO_CAP)), series, readings);
          Forecast grid = forecast(fit.with(new Calibration(1, 1, NO_CAP)), series, readings);
          if (bank.basis() == Forecast.Basis.ESTIMATED) {
            found.add(new Trial(fit, series, readings, life, bank, grid));
          }
        }
      }
    }
    step.run();
    return found;
  }

  private Forecast forecast(Fleet fleet, Series series, int readings) {
    Forecaster forecaster = target.forecaster(fleet);
    double[] reading = new double[1];
    for (int i = 0; i < readings; i++) {
      reading[0] = series.levels[i];
      forecaster.update(series.ages[i], reading);
    }
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    return forecast;
  }

  private static Remaining blend(Trial trial, double weight, double widening) {
    Remaining blended = new Remaining();
    new Calibration(weight, widening, NO_CAP)
        .blend(trial.bank.remaining(), trial.grid.remaining(), 1, trial.horizon(), blended);
    return blended;
  }

  /** The mean of the weights from 0 to 1, each counted by how low its loss is. */
  private double gridWeight() {
    double[] losses = new double[11];
    Arrays.setAll(
        losses,
        i -> trials.stream().mapToDouble(trial -> loss(trial, blend(trial, i / 10.0, 1))).sum());
    double least = Arrays.stream(losses).min().orElseThrow();
    double sum = 0;
    double total = 0;
    for (int i = 0; i < losses.length; i++) {
      double credit = Math.exp(-units * Math.log(losses[i] / least));
      sum += credit * i / 10;
      total += credit;
    }
    return sum / total;
  }

  /** The stretch at which p10 to p90 holds four truths in five. */
  private double widening(double weight) {
    double[] stretches = new double[trials.size()];
    for (int i = 0; i < stretches.length; i++) {
      Trial trial = trials.get(i);
      Remaining blended = blend(trial, weight, 1);
      double edge = trial.truth() < blended.p50() ? blended.p10() : blended.p90();
      stretches[i] = Math.log(trial.truth() / blended.p50()) / Math.log(edge / blended.p50());
    }
    double seen = Sample.percentile(stretches, 80);
    double trust = units / (units + USUAL_UNITS);
    return Double.isNaN(seen)
        ? USUAL_WIDENING
        : Math.pow(Math.max(0.5, Math.min(4, seen)), trust) * Math.pow(USUAL_WIDENING, 1 - trust);
  }

  /** The least slack that costs the fleet's own forecasts next to nothing. */
  private double onsetSlack(double weight, double widening) {
    double uncapped =
        trials.stream().mapToDouble(trial -> loss(trial, blend(trial, weight, widening))).sum();
    for (double slack : SLACKS) {
      double extra = 0;
      for (Trial trial : trials) {
        if (!Double.isNaN(trial.bank.onsetAge())) {
          Fleet capped = trial.fleet.with(new Calibration(weight, widening, slack));
          extra += loss(trial, forecast(capped, trial.series, trial.readings).remaining());
          extra -= loss(trial, blend(trial, weight, widening));
        }
      }
      if (extra <= 0.002 * uncapped) {
        return slack;
      }
    }
    return SLACKS[SLACKS.length - 1];
  }

  /** The pinball loss over the deciles, as a share of life. */
  private static double loss(Trial trial, Remaining remaining) {
    double loss = 1e-9;
    for (int knot = 10; knot <= 90; knot += 10) {
      double hours = Double.isNaN(remaining.at(knot)) ? trial.horizon() : remaining.at(knot);
      double miss = Math.min(2, (hours - trial.truth()) / trial.life);
      loss += miss * (miss > 0 ? 1 - knot / 100.0 : -knot / 100.0);
    }
    return loss;
  }
}
