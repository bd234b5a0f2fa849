package org.hoursleft.analysis.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoursleft.analysis.backtest.HistoryFeed;
import org.hoursleft.analysis.history.History;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.Warning;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.RatePrior;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fleets that smooth curves do not describe. All are simulated, so every true life is known. */
class ShapesOfWearTest {
  private static final Recipe TO_FAILURE = Recipe.of(Limit.FAILURE, List.of("value"), List.of());

  private final Random random = new Random(12);
  private final List<String> notes = new ArrayList<>();

  private History unit(double step, double end, boolean failed, DoubleUnaryOperator value) {
    double[] times =
        IntStream.rangeClosed(0, (int) (end / step)).mapToDouble(i -> i * step).toArray();
    double[] marks = new double[times.length];
    marks[times.length - 1] = failed ? 1 : 0;
    double[][] columns = {Arrays.stream(times).map(value).toArray(), marks};
    return new History("u" + random.nextInt(), List.of("value", History.FAILED), times, columns);
  }

  /** Runs in, stays at its own level, and grows to eight times that in the last 4 % of its life. */
  private History bearing(double life, double step, double end) {
    double level = 0.1 + 0.4 * random.nextDouble();
    return unit(
        step,
        end,
        end >= life,
        t -> {
          double growth = Math.pow(8, Math.max(0, t / life - 0.96) / 0.04);
          return level
              * (1 + 0.5 * Math.exp(-t / 50))
              * growth
              * (1 + 0.06 * random.nextGaussian());
        });
  }

  private double life() {
    return 1500 * Math.exp(0.35 * random.nextGaussian());
  }

  private WearModel train(int units, Recipe recipe, Supplier<History> unit) {
    List<History> fleet = Stream.generate(unit).limit(units).toList();
    return (WearModel) Training.train(fleet, recipe, notes::add, () -> {});
  }

  private WearModel bearings() {
    return train(
        20,
        TO_FAILURE,
        () -> {
          double life = life();
          return bearing(life, 5, life);
        });
  }

  private static Forecast forecast(Model model, History history) {
    Forecast forecast = new Forecast();
    new HistoryFeed(model, true).begin(history).forecastAfter(history.size(), forecast);
    return forecast;
  }

  /** Of lives that are lognormal (1,500, 0.35) and over 1,000, the deciles are 1,133 and 1,583. */
  @Test
  void onItsPlateauABearingHasTheFleetsLife() {
    WearModel model = bearings();
    assertTrue(notes.stream().anyMatch(note -> note.contains("then fail fast")), notes.toString());
    for (double step : new double[] {1, 10}) {
      Remaining life = forecast(model, bearing(5000, step, 1000)).remaining();
      assertEquals(133, life.p10(), 60);
      assertEquals(583, life.p50(), 170);
    }
  }

  @Test
  void afterTheOnsetABearingIsAtLeastPlanAndBeforeItIsNot() {
    WearModel model = bearings();
    Horizons none = new Horizons(0, 0);
    for (int i = 0; i < 20; i++) {
      double life = life();
      double step = i % 2 == 0 ? 1 : 5;
      assertEquals(PartState.OK, forecast(model, bearing(life, step, 0.95 * life)).state(none));
      Forecast late = forecast(model, bearing(life, step, 0.99 * life));
      assertTrue(
          late.state(none).compareTo(PartState.PLAN) >= 0 && late.verdict().has(Warning.ONSET));
      assertTrue(late.remaining().p50() < 0.05 * life, late.remaining().p50() + " of " + life);
      assertEquals(0.97 * life, late.onsetAge(), 0.015 * life);
    }
  }

  /** Half of the units are taken out at 1,500 h. As failures they would give a median of 1,340. */
  @Test
  void unitsThatDidNotFailAreCensored() {
    WearModel model =
        train(
            60,
            TO_FAILURE,
            () -> {
              double life = life();
              return bearing(life, 10, Math.min(life, 1500));
            });
    Remaining life = forecast(model, bearing(5000, 1, 0)).remaining();
    assertEquals(1500, life.p50(), 150);
    assertEquals(2349, life.p90(), 450);
  }

  /** With three lives of a known spread, p10 to p90 would be 2.56 deviations wide. */
  @Test
  void aSmallFleetLeavesMoreDoubt() {
    double[] three = {Math.exp(-0.4), 1, Math.exp(0.4)};
    double[] many =
        IntStream.range(0, 200)
            .mapToDouble(i -> Math.exp(0.4 * Normal.quantile((i + 0.5) / 200)))
            .toArray();
    assertEquals(2.56 * 0.4, logWidth(many), 0.02);
    assertTrue(logWidth(three) > 1.3 * logWidth(many));
    assertNull(LivesFit.fit(new double[] {1}, new double[] {1}, new double[] {1}));
  }

  private static double logWidth(double[] lives) {
    LifeDistribution life = LivesFit.fit(lives, lives, lives);
    return Math.log(life.residualHours(0, 0.9) / life.residualHours(0, 0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5})
  void aFleetChangedEarlyAllowsForALateAcceleration(double lateShare) {
    DoubleUnaryOperator path = u -> (1 - lateShare) * u + lateShare * Math.pow(u, 7);
    Function<Double, Function<Double, History>> cut =
        life ->
            share ->
                unit(
                    40,
                    share * life,
                    false,
                    t -> path.applyAsDouble(t / life) + 0.005 * random.nextGaussian());
    WearModel model = train(15, Recipe.direct(1), () -> cut.apply(life()).apply(0.6));
    assertTrue(notes.stream().anyMatch(note -> note.contains("changed early")), notes.toString());
    int early = 0;
    for (int i = 0; i < 60; i++) {
      double life = life();
      Forecast forecast = forecast(model, cut.apply(life).apply(0.3 + 0.2 * (i % 4)));
      early += life - forecast.age() < forecast.remaining().p10() ? 1 : 0;
      assertTrue(forecast.verdict().has(Warning.FLEET_CHANGED_EARLY));
    }
    assertTrue(early <= 12, early + " of 60 failed before p10");
  }

  /** The value wanders widely and jumps to its limit at about 1,000 h, so only the age tells. */
  @Test
  void readingsThatSayLittleGiveWayToTheAgeAndTrainSaysSo() {
    WearModel model =
        train(
            12,
            Recipe.direct(1),
            () -> {
              double life = 1000 + 30 * random.nextGaussian();
              double plateau = 0.2 + 0.4 * random.nextDouble();
              return unit(60, 1200, false, t -> t > life ? 1.1 : plateau * Math.min(1, t / 200));
            });
    assertTrue(
        notes.stream().anyMatch(note -> note.contains("does not beat age alone")),
        notes.toString());
    History young = unit(60, 600, false, t -> 0.5 * Math.min(1, t / 200));
    assertEquals(400, forecast(model, young).remaining().p50(), 80);
  }

  @Test
  void steadyWearNeedsNeitherPhasesNorAgeNorABend() {
    WearModel model =
        train(
            8,
            Recipe.direct(1),
            () -> {
              double life = life();
              return unit(
                  life / 6, 1.2 * life, false, t -> t / life + 0.02 * random.nextGaussian());
            });
    assertEquals(List.of(), notes);
    assertNull(model.fleet().phases());
    assertEquals(0, model.fleet().calibration().ageWeight());
    List<RatePrior> rates = model.fleet().rates();
    assertEquals(1, rates.get(0).shape().parameter());
    assertTrue(rates.stream().skip(1).mapToDouble(RatePrior::weight).sum() < 0.3);
  }
}
