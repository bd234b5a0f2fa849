package org.hoursleft.agent.window;

import java.util.Arrays;
import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Averages any number of samples robustly, in two stages. Each sample is first compared with its 15
 * neighbours, which removes spikes. Samples are then summed into at most 16 slices of equal size,
 * merged in pairs as they fill; comparing the slices removes bursts.
 */
public final class Window implements Stateful {
  private final Rows recent;
  private final Rows slices;
  private final double[] row;
  private final double[] sums;
  private final double[] counts;
  private final double[] weights = new double[Rows.CAPACITY];
  private double samplesPerSlice = 1;
  private double samplesInSlice;
  private double samples;

  /**
   * @param wearColumns how many columns, from the first, show wear; the others are conditions
   * @param resolutions for each column the sensor's smallest step, or 0
   */
  public Window(int wearColumns, double[] resolutions) {
    recent = new Rows(wearColumns, resolutions);
    slices = new Rows(wearColumns, resolutions);
    row = new double[resolutions.length];
    sums = new double[resolutions.length];
    counts = new double[resolutions.length];
  }

  public double samples() {
    return samples;
  }

  /** Takes one number for each column; NaN where it was not measured. */
  public void add(double[] sample) {
    for (int column = 0; column < row.length; column++) {
      recent.cells[column][recent.count] = sample[column];
    }
    samples++;
    if (++recent.count == Rows.CAPACITY) {
      moveRecentToSlices();
    }
  }

  /** Writes the mean of each column, NaN for one without samples, and starts anew. */
  public void close(@Nullable Compensation compensation, double[] means) {
    moveRecentToSlices();
    Arrays.fill(weights, samplesPerSlice);
    if (samplesInSlice > 0) {
      weights[slices.count] = samplesInSlice;
      endSlice();
    }
    if (compensation != null) {
      compensation.learnAndApply(slices);
    }
    slices.measure(slices.count);
    for (int i = 0; i < slices.count; i++) {
      slices.cleaned(i, row);
      addRow(weights[i]);
    }
    for (int column = 0; column < row.length; column++) {
      means[column] = sums[column] / counts[column];
    }
    clear();
  }

  public void clear() {
    recent.count = 0;
    slices.count = 0;
    samples = 0;
    samplesPerSlice = 1;
    clearSums();
  }

  /** A last, short batch is judged together with what is left of the batch before it. */
  private void moveRecentToSlices() {
    recent.measure((int) Math.min(samples, Rows.CAPACITY));
    for (int i = 0; i < recent.count; i++) {
      recent.cleaned(i, row);
      addRow(1);
      if (++samplesInSlice == samplesPerSlice) {
        endSlice();
        if (slices.count == Rows.CAPACITY) {
          mergeSlices();
        }
      }
    }
    recent.count = 0;
  }

  private void addRow(double weight) {
    for (int column = 0; column < row.length; column++) {
      if (!Double.isNaN(row[column])) {
        sums[column] += weight * row[column];
        counts[column] += weight;
      }
    }
  }

  private void endSlice() {
    for (int column = 0; column < row.length; column++) {
      slices.cells[column][slices.count] = sums[column] / counts[column];
    }
    slices.count++;
    clearSums();
  }

  private void mergeSlices() {
    slices.count /= 2;
    samplesPerSlice *= 2;
    for (double[] column : slices.cells) {
      for (int i = 0; i < slices.count; i++) {
        double a = column[2 * i];
        double b = column[2 * i + 1];
        column[i] = ((Double.isNaN(a) ? b : a) + (Double.isNaN(b) ? a : b)) / 2;
      }
    }
  }

  private void clearSums() {
    samplesInSlice = 0;
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
  }

  @Override
  public void visitState(StateVisitor visitor) {
    recent.visitState(visitor);
    slices.visitState(visitor);
    visitor.visitAll(sums);
    visitor.visitAll(counts);
    samplesPerSlice = visitor.visit(samplesPerSlice);
    samplesInSlice = visitor.visit(samplesInSlice);
    samples = visitor.visit(samples);
  }
}
