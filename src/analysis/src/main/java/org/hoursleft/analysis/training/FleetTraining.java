package org.hoursleft.analysis.training;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.wear.Calibration;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.LinkError;
import org.hoursleft.prognosis.wear.WearModel;
import org.jspecify.annotations.Nullable;

/** Checks that a fleet's series do wear towards the limit, then fits and calibrates the model. */
final class FleetTraining {
  private static final double LEAST_TREND_SCORE = 2.5;

  private final List<Series> fleet;
  private final Target target;
  private final Consumer<String> notes;

  /** The zero is the value when every sensor reads 0, or NaN where that means nothing. */
  FleetTraining(List<Series> all, Limit limit, double zero, Consumer<String> notes) {
    this.notes = notes;
    List<Series> read = all.stream().filter(series -> series.size() > 0).toList();
    if (read.size() < all.size()) {
      notes.accept(
          (all.size() - read.size())
              + " units have no reading of '"
              + limit.name()
              + "' and are left out");
    }
    Training.requireUnits(read.size());
    // An index is made to rise; with survivors among them, the units need show no trend as a whole.
    Direction direction = limit.isFailure() ? Direction.RISING : direction(read, limit);
    target =
        new Target(
            limit.isFailure() ? limit : new Limit(limit.name(), limit.level(), direction), zero);
    fleet =
        read.stream()
            .filter(
                series ->
                    limit.isFailure()
                        || target.sign() * (limit.level() - series.edgeLevel(false)) > 0)
            .toList();
    if (2 * fleet.size() <= read.size()) {
      double start =
          Sample.median(read.stream().mapToDouble(series -> series.edgeLevel(false)).toArray());
      throw new BadInput(
          "the limit "
              + Digits.text(limit.level(), 8)
              + " is already passed at the first reading: '"
              + limit.name()
              + "' starts near "
              + Digits.text(start)
              + " and "
              + (direction == Direction.RISING ? "rises" : "falls"));
    }
    if (fleet.size() < read.size()) {
      notes.accept(
          (read.size() - fleet.size())
              + " units are past the limit at their first reading and are left out");
    }
    Training.requireUnits(fleet.size());
  }

  WearModel model(@Nullable Link link, LinkError error, Compensation compensation, Runnable step) {
    Fleet fit = FleetFit.fit(fleet, target, RateFit.SHAPES);
    CalibrationFit.Result result = CalibrationFit.fit(fleet, target, fit, step);
    Calibration found = result.calibration();
    if (link != null && !target.limit().isFailure() && found.widening() < 1) {
      // The trials ran without the link's error, so they are no reason to narrow it.
      found =
          new Calibration(
              found.gridWeight(), 1, found.onsetSlack(), found.ageWeight(), found.phaseWeight());
    }
    if (found.ageWeight() == 0 && fit.phases() == null && fit.life() != null) {
      // The life grid tells the lives too, and older agents can read a model without this table.
      fit = fit.withLives(null);
    }
    tell(fit, result.beatsAge());
    return new WearModel(target.limit(), fit.with(found), link, error, compensation);
  }

  private void tell(Fleet fit, boolean beatsAge) {
    String name =
        target.limit().isFailure() ? "failure" : "the limit of '" + target.limit().name() + "'";
    if (fit.seenWear() < 1) {
      notes.accept(
          "the units were changed early: hardly any went further than "
              + Math.round(100 * fit.seenWear())
              + " % of the way to "
              + name
              + ". The shape of the rest is unknown, so forecasts allow for a late acceleration and say so");
    } else if (fleet.stream().allMatch(series -> Double.isNaN(target.lifeOf(series)))) {
      notes.accept("no unit reached " + name + ", so forecasts extend the wear that was seen");
    }
    if (fit.phases() != null) {
      notes.accept(
          "the units stay at a healthy level and then fail fast. Each is judged against its own lowest"
              + " steady level, and is at least 'plan' once it has left that");
    }
    if (!beatsAge) {
      notes.accept(
          "on units left out of the fit, the model does not beat age alone in telling the hours to "
              + name
              + ". The readings still warn of a part that starts to fail");
    }
  }

  /** From the slope of level on age within units, or between them if most were read only once. */
  private static Direction direction(List<Series> fleet, Limit limit) {
    boolean within = 2 * fleet.stream().filter(series -> series.size() > 1).count() >= fleet.size();
    SimpleRegression line = new SimpleRegression();
    for (Series series : fleet) {
      double meanAge = within ? Sample.mean(series.ages) : 0;
      double meanLevel = within ? Sample.mean(series.levels) : 0;
      for (int i = 0; i < series.size(); i++) {
        line.addData(series.ages[i] - meanAge, series.levels[i] - meanLevel);
      }
    }
    Direction seen = line.getSlope() > 0 ? Direction.RISING : Direction.FALLING;
    if (!(Math.abs(line.getSlope()) > LEAST_TREND_SCORE * line.getSlopeStdErr())) {
      throw new BadInput(
          "'"
              + limit.name()
              + "' shows no trend with time in these units, so there is no wear to learn");
    }
    if (limit.direction() != Direction.TOWARDS_LIMIT && limit.direction() != seen) {
      throw new BadInput(
          "'"
              + limit.name()
              + "' moves away from its limit in these units, so there is no wear to learn");
    }
    return seen;
  }
}
