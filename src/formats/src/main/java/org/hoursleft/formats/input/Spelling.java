package org.hoursleft.formats.input;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int MAX_LENGTH = 100;

  private Spelling() {}

  /** Either "did you mean 'x'?" or the list of the known names. */
  public static String hint(String typed, Collection<String> known) {
    String lower =
        typed.substring(0, Math.min(typed.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
    String best = null;
    int bestDistance = Math.max(2, lower.length() / 3) + 1;
    for (String name : known) {
      String candidate = name.toLowerCase(Locale.ROOT);
      int distance = distance(lower, candidate);
      if (lower.length() >= 4 && candidate.startsWith(lower)) {
        distance = Math.min(distance, 2);
      }
      if (distance < bestDistance) {
        best = name;
        bestDistance = distance;
      }
    }
    return best == null
        ? "expected one of: " + String.join(", ", known)
        : "did you mean '" + best + "'?";
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
