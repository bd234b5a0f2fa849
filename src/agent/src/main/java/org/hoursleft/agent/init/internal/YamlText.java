package org.hoursleft.agent.init.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts users' text into YAML so that it stays text. */
final class YamlText {
  private static final int WIDTH = 100;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private YamlText() {}

  static String quoted(String text) {
    if (text.matches("[A-Za-z/][\\w./-]*") && !text.matches("(?i)null|true|false|yes|no|on|off")) {
      return text;
    }
    Matcher odd = UNPRINTABLE.matcher(text.replace("\\", "\\\\").replace("\"", "\\\""));
    StringBuffer quoted = new StringBuffer("\"");
    while (odd.find()) {
      odd.appendReplacement(
          quoted, String.format(Locale.ROOT, "\\\\U%08X", odd.group().codePointAt(0)));
    }
    return odd.appendTail(quoted).append('"').toString();
  }

  /** Breaks a sentence at spaces into lines that each begin with a prefix and end in LF. */
  static String wrapped(String firstPrefix, String prefix, String sentence) {
    StringBuilder lines = new StringBuilder(firstPrefix);
    int lineStart = 0;
    String gap = "";
    for (String word : UNPRINTABLE.matcher(sentence).replaceAll("?").split(" ", -1)) {
      if (!gap.isEmpty() && lines.length() - lineStart + word.length() >= WIDTH) {
        lineStart = lines.length() + 1;
        gap = "\n" + prefix;
      }
      lines.append(gap).append(word);
      gap = " ";
    }
    return lines.append('\n').toString();
  }

  static String comment(String indent, String sentence) {
    return wrapped(indent + "# ", indent + "# ", sentence);
  }
}
