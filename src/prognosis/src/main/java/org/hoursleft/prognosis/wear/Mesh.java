package org.hoursleft.prognosis.wear;

/** A function sampled at sorted points, for a caller that adds points where they matter most. */
final class Mesh {
  private final double[] xs;
  private final double[] ys;
  private int size;

  Mesh(int capacity) {
    xs = new double[capacity];
    ys = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  void insert(double x, double y) {
    int at = size++;
    for (; at > 0 && xs[at - 1] > x; at--) {
      xs[at] = xs[at - 1];
      ys[at] = ys[at - 1];
    }
    xs[at] = x;
    ys[at] = y;
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == xs.length;
  }

  double x(int point) {
    return xs[point];
  }

  double y(int point) {
    return ys[point];
  }

  /** Raises each value to the highest before it. */
  void makeRising() {
    for (int i = 1; i < size; i++) {
      ys[i] = Math.max(ys[i], ys[i - 1]);
    }
  }
}
