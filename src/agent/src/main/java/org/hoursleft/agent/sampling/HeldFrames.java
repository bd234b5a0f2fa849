package org.hoursleft.agent.sampling;

/** The frame of one doubted meter reading, and those that followed it before the next reading. */
final class HeldFrames {
  private static final int CAPACITY = 16;

  private final double[][] frames;
  private int count;

  HeldFrames(int frameSize) {
    frames = new double[CAPACITY][frameSize];
  }

  /** Returns false if it is full. */
  boolean add(double[] frame) {
    if (count == CAPACITY) {
      return false;
    }
    System.arraycopy(frame, 0, frames[count++], 0, frame.length);
    return true;
  }

  int count() {
    return count;
  }

  double[] get(int index) {
    return frames[index];
  }

  void clear() {
    count = 0;
  }
}
