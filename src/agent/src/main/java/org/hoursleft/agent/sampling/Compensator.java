package org.hoursleft.agent.sampling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.hours.Moment;
import org.hoursleft.agent.sensor.Channel;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.agent.window.Compensation;
import org.hoursleft.agent.window.Window;
import org.hoursleft.agent.window.internal.Curve;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Refers one part's samples to fixed conditions. It learns a curve for each combination of
 * fall-backs, so that one is ready when the signal in use fails.
 *
 * <p>A curve gives a factor. Straight slopes, learned by the window, serve instead for a signal
 * that is often 0 or negative, and while curves are learned on a state folder that has only slopes.
 */
final class Compensator {
  /** A signal with more than this share of readings at or under 0 has no meaningful factor. */
  private static final double SIGNED_SHARE = 0.1;

  /** The rate of samples is measured over at least this long. */
  private static final double RATE_OVER_HOURS = 0.045;

  /** The recent correction is the mean over about a working day. */
  private static final double RECENT_HOURS = 10;

  private final String part;
  private final Inputs inputs;
  private final Moment now;
  private final Channel[] conditions;
  private final int firstCondition;
  private final double[] references;
  private final Compensation slopes;

  /** By combination, then by condition or by wear signal. */
  private final Channel[][] combinations;

  private final Curve[][] curves;
  private final double[] values;
  private final double[] corrections;
  private final double[] recentCorrections;
  private final double[] reached;
  private double rateFromHours = Double.NaN;
  private double rateSamples;
  private double lastSampleHours;
  private double sampleHours;
  private double firstHours = Double.NaN;
  private double signedSamples;
  private double learningSamples;
  private boolean inheritsSlopes;
  private boolean keepsSlopes;
  private boolean usesCurves;

  Compensator(PartConfig config, Inputs inputs, Moment now) {
    part = config.name();
    this.inputs = inputs;
    this.now = now;
    references = config.compensate().values().stream().mapToDouble(x -> x).toArray();
    firstCondition = inputs.sampled.length - references.length;
    conditions = Arrays.copyOfRange(inputs.sampled, firstCondition, inputs.sampled.length);
    slopes = new Compensation(inputs.wearCount, references);
    combinations = combine(conditions);
    curves = new Curve[combinations.length][inputs.wearCount];
    for (Curve[] ofCombination : curves) {
      Arrays.setAll(ofCombination, column -> new Curve(references));
    }
    values = new double[references.length];
    corrections = new double[inputs.wearCount];
    recentCorrections = new double[inputs.wearCount];
    Arrays.fill(recentCorrections, Double.NaN);
    reached = references.clone();
  }

  /** The first combination has the best signal of each condition. */
  private static Channel[][] combine(Channel[] conditions) {
    int count =
        Arrays.stream(conditions).mapToInt(c -> c.candidates().size()).reduce(1, (a, b) -> a * b);
    Channel[][] all = new Channel[count][conditions.length];
    for (int i = 0; i < count; i++) {
      int rest = i;
      for (int k = 0; k < conditions.length; k++) {
        List<Channel> candidates = conditions[k].candidates();
        all[i][k] = candidates.get(rest % candidates.size());
        rest /= candidates.size();
      }
    }
    return all;
  }

  /** Counts a sample, within the part's conditions or not, to know how much time one stands for. */
  void count() {
    double passed = now.watchedHours() - rateFromHours;
    if (!(passed < RATE_OVER_HOURS)) {
      // The lesser of two measurements, so that one silence does not lend weight to what follows.
      double measured = rateSamples == 0 ? 0 : passed / rateSamples;
      sampleHours = Math.min(measured, lastSampleHours);
      lastSampleHours = measured;
      rateFromHours = now.watchedHours();
      rateSamples = 0;
    }
    rateSamples++;
  }

  /**
   * Learns from a sample and, once curves are in use, refers it. Returns true for the first such
   * sample, which must not be averaged with those before it.
   *
   * @param startsWindow whether the window is still empty
   */
  boolean refer(double[] sample, boolean startsWindow) {
    firstHours = Double.isNaN(firstHours) ? now.watchedHours() : firstHours;
    if (keepsSlopes) {
      return false;
    }
    int inUse = combinationInUse();
    boolean usedCurves = usesCurves;
    boolean known = show(inUse, sample);
    if (known && !usesCurves) {
      awaitCurves(curves[inUse], sample, startsWindow);
    }
    Arrays.fill(corrections, Double.NaN);
    double weight = sampleHours;
    if (usesCurves && known) {
      correctBy(curves[inUse]);
    } else if (!usesCurves && inheritsSlopes) {
      weight *= correctBySlopes(sample);
    }
    for (int i = 0; i < curves.length; i++) {
      boolean standsBy = i == inUse ? known && !usesCurves : show(i, sample);
      for (int column = 0; standsBy && column < corrections.length; column++) {
        curves[i][column].agreeWith(corrections[column], weight);
      }
    }
    prepareForWindow(sample);
    return usesCurves && !usedCurves;
  }

  /** Writes the levels seen while the curves were learned. Returns false if windows gave those. */
  boolean firstLevels(double[] into) {
    Curve[] inUse = curves[combinationInUse()];
    for (int column = 0; column < inUse.length; column++) {
      into[column] = inUse[column].level();
    }
    return !inheritsSlopes;
  }

  private void prepareForWindow(double[] sample) {
    if (usesCurves) {
      for (int column = 0; column < corrections.length; column++) {
        sample[column] *= Math.exp(corrections[column]);
      }
      // The conditions no longer explain anything, so they must not excuse a spike.
      System.arraycopy(references, 0, sample, firstCondition, references.length);
    } else if (inheritsSlopes && read(0)) {
      System.arraycopy(values, 0, sample, firstCondition, values.length);
    } else if (inheritsSlopes) {
      // Inherited slopes know no fall-backs.
      Arrays.fill(sample, Double.NaN);
    }
  }

  /** Closes the window into the means, and returns whether those may be an observation. */
  boolean close(Window window, double[] means) {
    window.close(usesCurves ? null : slopes, means);
    boolean learned = slopes.isReady() && now.watchedHours() - firstHours >= Curve.LEARNING_HOURS;
    keepsSlopes |= !usesCurves && isSigned() && learned;
    return usesCurves || inheritsSlopes || keepsSlopes;
  }

  /** Each condition whose reference the machine did not reach, with the value used instead. */
  Map<String, Double> unreached() {
    Map<String, Double> instead = new LinkedHashMap<>();
    for (int k = 0; k < reached.length; k++) {
      if (reached[k] != references[k]) {
        instead.put(conditions[k].name(), reached[k]);
      }
    }
    return instead;
  }

  void replace() {
    for (Curve[] ofCombination : curves) {
      for (Curve curve : ofCombination) {
        curve.forgetLevel();
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private int combinationInUse() {
    for (int i = combinations.length - 1; i > 0; i--) {
      boolean matches = true;
      for (int k = 0; k < conditions.length; k++) {
        matches &= combinations[i][k] == conditions[k].inUse();
      }
      if (matches) {
        return i;
      }
    }
    return 0;
  }

  /** Reads one combination's signals into the values. Returns false if one is unknown. */
  private boolean read(int combination) {
    for (int k = 0; k < values.length; k++) {
      values[k] = combinations[combination][k].current();
      if (Double.isNaN(values[k])) {
        return false;
      }
    }
    return true;
  }

  /** Shows the sample to one combination's curves. Returns false if a condition is unknown. */
  private boolean show(int combination, double[] sample) {
    boolean known = read(combination);
    for (int column = 0; known && column < corrections.length; column++) {
      curves[combination][column].see(sample[column], values, sampleHours, now.watchedHours());
    }
    return known;
  }

  /** Curves take over from inherited slopes between two windows. */
  private void awaitCurves(Curve[] inUse, double[] sample, boolean startsWindow) {
    boolean learned = false;
    for (int column = 0; column < inUse.length; column++) {
      learningSamples += Double.isNaN(sample[column]) ? 0 : 1;
      signedSamples += sample[column] <= 0 ? 1 : 0;
      learned |= inUse[column].isLearned();
    }
    usesCurves = learned && !isSigned() && (startsWindow || !inheritsSlopes);
  }

  /** Returns how much the corrections count: straight slopes hold only near the references. */
  private double correctBySlopes(double[] sample) {
    if (!read(0)) {
      return 0;
    }
    for (int column = 0; column < corrections.length; column++) {
      corrections[column] = Math.log(slopes.refer(column, sample[column], values) / sample[column]);
    }
    return Curve.nearness(values, references);
  }

  private boolean isSigned() {
    return signedSamples > SIGNED_SHARE * learningSamples;
  }

  private void correctBy(Curve[] inUse) {
    for (int column = 0; column < inUse.length; column++) {
      Curve curve = inUse[column];
      double recent = recentCorrections[column];
      if (!curve.isLearned()) {
        continue;
      }
      if (!curve.isPinned() && Double.isNaN(recent)) {
        curve.pinAtReferences(reached);
      } else if (!curve.isPinned()) {
        // Its signals never came together with those used before: the duty is taken to be alike.
        curve.pinAtMeanDuty(recent);
      }
      corrections[column] = curve.correction();
      curve.settle(sampleHours);
      double weight = Math.min(1, sampleHours / RECENT_HOURS);
      recentCorrections[column] =
          Double.isNaN(recent)
              ? corrections[column]
              : recent + weight * (corrections[column] - recent);
    }
  }

  void save(Sections into) {
    into.save(ownSection(), this::visitState);
    if (!usesCurves) {
      into.save(section("slopes"), slopes);
    }
    for (int i = 0; i < curves.length; i++) {
      for (int column = 0; column < corrections.length; column++) {
        into.save(curveSection(i, column), curves[i][column]);
      }
    }
  }

  /** Returns false if the samples in an open window were referred in a way that no longer holds. */
  boolean restore(Sections from) {
    boolean hasSlopes = from.restore(section("slopes"), slopes);
    boolean known = from.restore(ownSection(), this::visitState);
    inheritsSlopes = known ? inheritsSlopes : slopes.isReady();
    for (int i = 0; i < curves.length; i++) {
      for (int column = 0; column < corrections.length; column++) {
        from.restore(curveSection(i, column), curves[i][column]);
      }
    }
    return known || hasSlopes;
  }

  /** Named without fall-backs, so that adding one to the config loses nothing. */
  private String section(String what) {
    StringBuilder name = new StringBuilder(Sections.name(what, part));
    for (Channel channel : inputs.sampled) {
      name.append(Sections.name("", channel.candidates().get(0).name()));
    }
    return name.toString();
  }

  private String ownSection() {
    return Sections.name(section("compensation"), referencesText());
  }

  private String curveSection(int combination, int column) {
    StringBuilder name =
        new StringBuilder(Sections.name("curve", part, inputs.sampled[column].name()));
    for (Channel signal : combinations[combination]) {
      name.append(Sections.name("", signal.name()));
    }
    return Sections.name(name.toString(), referencesText());
  }

  /** By their bits, since Java versions print some numbers differently. */
  private String referencesText() {
    return Arrays.toString(Arrays.stream(references).mapToLong(Double::doubleToLongBits).toArray());
  }

  private void visitState(StateVisitor visitor) {
    visitor.visitAll(recentCorrections);
    visitor.visitAll(reached);
    rateFromHours = visitor.visit(rateFromHours);
    rateSamples = visitor.visit(rateSamples);
    lastSampleHours = visitor.visit(lastSampleHours);
    sampleHours = visitor.visit(sampleHours);
    firstHours = visitor.visit(firstHours);
    signedSamples = visitor.visit(signedSamples);
    learningSamples = visitor.visit(learningSamples);
    inheritsSlopes = visitor.visitFlag(inheritsSlopes);
    keepsSlopes = visitor.visitFlag(keepsSlopes);
    usesCurves = visitor.visitFlag(usesCurves);
  }
}
