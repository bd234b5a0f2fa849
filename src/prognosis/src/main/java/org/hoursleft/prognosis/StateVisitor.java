package org.hoursleft.prognosis;

/** Saves, restores or counts the numbers that make up a forecaster's state. */
public interface StateVisitor {
  /** Sees one number and returns the number to keep in its place. */
  double visit(double number);

  default int visitInt(int number) {
    return (int) visit(number);
  }

  default boolean visitFlag(boolean flag) {
    return visit(flag ? 1 : 0) != 0;
  }

  default void visitAll(double[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = visit(numbers[i]);
    }
  }
}
