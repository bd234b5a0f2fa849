package org.hoursleft.formats.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.hoursleft.formats.output.ForecastJson;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.SavedState;
import org.hoursleft.prognosis.Warning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The seven rules of docs/methods.md, on every kind of model to which each can apply. */
@PropertyDefaults(tries = 120, maxDiscardRatio = 20)
class VerdictRulesTest {
  /** With these no p10 makes a state, so only the rule under test can. */
  private static final Horizons NONE = new Horizons(0, 0);

  @Property(seed = "1")
  void anInspectionAtOrPastTheLimitIsWorn(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasLimit());
    Unit unit = new Unit(kind, seed);
    double wear = unit.pick(0.05, 0.5);
    // A baseline is known only to within its noise.
    double measured = unit.pick(kind.hasOwnBaseline() ? 1.03 : 1, 1.3);
    unit.wearTo(wear).forecaster.inspect(unit.age(), kind.inspection(measured));
    assertEquals(PartState.WORN, unit.state());
    assertEquals(0, unit.forecast().remaining().p90());
    assertEquals(PartState.WORN, unit.read(wear, 20).state(), "the sensors cannot take it back");
    // A link is corrected by all inspections together, so a wrong one goes on counting there.
    unit.forecaster.inspect(unit.age(), kind.inspection(wear));
    assertTrue(
        kind == Kind.LINKED || unit.read(wear, 8).state() != PartState.WORN,
        "a later inspection can");
  }

  @Property(seed = "2")
  void aPartNearItsLimitIsNeverFine(@ForAll Kind kind, @ForAll long seed, @ForAll boolean flat) {
    Assume.that(kind != Kind.AGE && !(flat && (kind.hasOwnBaseline() || !kind.hasSensor())));
    Unit unit = new Unit(kind, seed);
    double level = unit.pick(0.96, 0.99);
    double reached = unit.pick(0.3, 1);
    if (flat) {
      unit.read(level, (int) unit.pick(1, 60));
    } else {
      unit.follow(share -> Math.min(level, share / reached), unit.pick(1.1, 1.5));
    }
    assertTrue(unit.forecast().state(NONE).compareTo(PartState.PLAN) >= 0);
  }

  @Property(seed = "3", tries = 60)
  void worseReadingsNeverGiveABetterState(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasSensor());
    int before = 0;
    for (double jump : new double[] {0, 0.03, 0.1, 0.3, 0.6, 1, 3}) {
      Unit unit = new Unit(kind, seed);
      double wear = unit.pick(0.2, 0.95);
      int readings = (int) unit.pick(1, 5);
      int gravity = unit.wearTo(wear).read(wear + jump, readings).gravity();
      assertTrue(gravity >= before, readings + " readings " + jump + " over " + wear);
      before = gravity;
    }
    assertTrue(before > 0, "readings far past the limit warn");
  }

  @Property(seed = "4")
  void aStepTowardsTheLimitIsDamage(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasSensor());
    Unit unit = new Unit(kind, seed);
    double wear = unit.pick(0.1, 0.3);
    double step = unit.pick(0.36, 0.5);
    // A step falls anywhere within a window, so the first reading shows only a part of it.
    unit.wearTo(wear).read(wear + step * unit.pick(0.4, 1)).read(wear + step, 2);
    for (int i = 0; i < 30; i++) {
      assertTrue(unit.gravity() > 0 && unit.warnings().contains(Warning.STEP), "reading " + i);
      unit.read(wear + step);
    }
    assertFalse(unit.read(wear, 3).warnings().contains(Warning.STEP), "it has stepped back");
  }

  @Property(seed = "5")
  void aWarningLapsesOnlyByServiceOrALastingImprovement(@ForAll Kind kind, @ForAll long seed) {
    Unit unit = new Unit(kind, seed);
    double stalled = unit.pick(0.93, 1.05);
    int worst = 0;
    while (unit.age() < 1.4 * Unit.LIFE_HOURS) {
      double share = unit.age() / Unit.LIFE_HOURS;
      unit.read(Math.min(share, stalled));
      assertTrue(share < 0.55 || unit.gravity() >= worst, "at " + share + " of its life");
      worst = share < 0.55 ? 0 : unit.gravity();
    }
    assertTrue(worst > 0);
    assertTrue(unit.read(0.3, 4).gravity() >= worst, "four good readings do not last");
    if (kind.hasSensor()) {
      assertTrue(
          unit.read(kind.soundWear(0.3), 30).forecast().state(NONE).compareTo(PartState.OK) <= 0);
    }
    unit.forecaster.reset();
    unit.forecaster.update(0, kind.reading(0, 0));
    assertTrue(unit.forecastAt(0).state(Horizons.DEFAULT).compareTo(PartState.OK) <= 0);
  }

  @Property(seed = "6")
  void aReadingInDoubtIsReported(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasSensor());
    Unit unit = new Unit(kind, seed);
    double share = unit.pick(0.2, 0.4);
    double wear = kind.soundWear(share);
    assertFalse(unit.workTo(share).warnings().contains(Warning.READING_IN_DOUBT));
    assertTrue(unit.read(unit.pick(1.2, 3)).warnings().contains(Warning.READING_IN_DOUBT));
    assertTrue(unit.gravity() > 0);
    assertFalse(unit.read(wear).warnings().contains(Warning.READING_IN_DOUBT));
    // The standard takes every reading at its word.
    assertTrue(kind == Kind.STANDARD || unit.gravity() == 0, "it was a spike");
    assertTrue(unit.read(wear - 0.6).warnings().contains(Warning.READING_IN_DOUBT));
  }

  @Property(seed = "10")
  void readingsThatKeepJumpingOrLookBetterThanNewAreNotOk(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasSensor() && kind != Kind.STANDARD);
    Unit loose = new Unit(kind, seed).workTo(0.3);
    for (int i = 0; i < 10; i++) {
      loose.read(1.5).read(kind.soundWear(0.3));
    }
    assertTrue(loose.gravity() > 0 && loose.warnings().contains(Warning.READING_IN_DOUBT));
    Unit dead = new Unit(kind, seed).workTo(0.3).read(-0.5, 20);
    assertNotEquals(PartState.OK, dead.state());
  }

  @Property(seed = "7")
  void aUnitUnlikeItsFleetIsToldOfAndGetsNoLongLife(@ForAll Kind kind, @ForAll long seed) {
    Assume.that(kind.hasFleet() || kind == Kind.AGE);
    Unit old = new Unit(kind, seed);
    double age = old.pick(6, 10) * Unit.LIFE_HOURS;
    assertTrue(old.forecastAt(age).verdict().has(Warning.UNLIKE_FLEET_AGE));
    if (kind == Kind.AGE) {
      return;
    }
    Unit slow = new Unit(kind, seed);
    double pace = slow.pick(0.02, 0.08);
    slow.follow(share -> pace * share, 1.4);
    // A plateau of any length is no odd rate.
    if (kind != Kind.TWO_PHASES) {
      assertUnlike(Warning.UNLIKE_FLEET_RATE, slow);
    }
    Unit fast = new Unit(kind, seed);
    assertUnlike(Warning.UNLIKE_FLEET_RATE, fast.follow(share -> 6 * share, 0.1));
    Unit sound = new Unit(kind, seed);
    double offset = kind.hasOwnBaseline() ? -1.5 : -0.45;
    assertUnlike(Warning.UNLIKE_FLEET_LEVEL, sound.follow(share -> offset + share, 0.3));
  }

  private static void assertUnlike(Warning warning, Unit unit) {
    assertTrue(unit.warnings().contains(warning), warning + " is not in " + unit.warnings());
    Remaining life = unit.forecast().remaining();
    // A fleet that was changed early does not know its own lives well.
    double lives = (unit.kind == Kind.CHANGED_EARLY ? 2 : 1) * Unit.LIFE_HOURS;
    if (unit.forecast().basis() == Basis.ESTIMATED) {
      assertTrue(life.p50() < 3 * lives && life.p90() < 4.5 * lives);
      assertTrue(life.p90() > 1.4 * life.p10(), "the interval is wide");
    }
  }

  @Property(seed = "8")
  void okNeedsEvidence(@ForAll Kind kind, @ForAll long seed) {
    Unit unit = new Unit(kind, seed);
    assertEquals(PartState.NO_DATA, unit.forecastAt(Double.NaN).state(Horizons.DEFAULT));
    Forecast unread = unit.forecastAt(unit.pick(0, 1000));
    // For a model of hours alone, the age is all the evidence that there can be.
    assertEquals(
        kind.hasSensor() ? PartState.NO_DATA : PartState.OK, unread.state(Horizons.DEFAULT));
    assertEquals(kind.hasFleet(), unread.verdict().has(Warning.BY_AGE_ALONE));
    if (kind.hasSensor()) {
      assertEquals(PartState.OK, unit.workTo(0.4).state());
      Forecast stale = unit.forecastAt(unit.age() + unit.pick(600, 700));
      assertNotEquals(PartState.OK, stale.state(Horizons.DEFAULT));
      assertTrue(stale.verdict().has(Warning.BY_AGE_ALONE));
      Forecast overdue = unit.forecastAt(3 * Unit.LIFE_HOURS);
      assertEquals(PartState.URGENT, overdue.state(Horizons.DEFAULT));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNoisyPartStepsDownAboutOnce(Kind kind) {
    int stepsBack = 0;
    for (int seed = 0; seed < 8; seed++) {
      Unit unit = new Unit(kind, seed);
      PartState last = PartState.NO_DATA;
      while (unit.age() < 1.05 * Unit.LIFE_HOURS) {
        unit.read(unit.age() / Unit.LIFE_HOURS + unit.pick(-0.05, 0.05));
        stepsBack += unit.state().compareTo(last) < 0 ? 1 : 0;
        last = unit.state();
      }
    }
    assertTrue(stepsBack <= 8, stepsBack + " steps back in 8 lives");
  }

  @Property(seed = "9", tries = 60)
  void theVerdictIsTheSameUnaskedAndAfterARestart(@ForAll Kind kind, @ForAll long seed) {
    Unit asked = new Unit(kind, seed);
    Unit unasked = new Unit(kind, seed);
    for (int i = 0; i < 120; i++) {
      double wear = Math.min(i / 100.0, 0.7) + (i % 37 == 0 ? 0.5 : 0) + (i > 80 ? 0.25 : 0);
      asked.read(wear).forecastAt(asked.age() + 5000);
      unasked.read(wear);
    }
    Forecaster restarted = kind.model().newForecaster();
    new SavedState(unasked.forecaster).restore(restarted);
    Forecast forecast = new Forecast();
    restarted.forecast(forecast);
    assertEquals(json(asked.forecast()), json(forecast));
  }

  private static String json(Forecast forecast) {
    return JsonOutput.line(json -> ForecastJson.writeFields(json, forecast, Horizons.DEFAULT));
  }
}
