package org.hoursleft.agent.lines;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The expected value is always that of the JDK's Double.parseDouble, bit for bit. */
class DecimalParserTest {
  private final DecimalParser parser = new DecimalParser();

  private double parse(String text) {
    return parser.parse(text.getBytes(US_ASCII), 0, text.length());
  }

  private void check(String text) {
    assertEquals(Double.parseDouble(text), parse(text), text);
  }

  @Test
  void readsTheEdgesOfTheRange() {
    String edges =
        "0 -0 -0.0 +1 1. .5 007 1e22 1e23 9007199254740993 0.30000000000000004 1E-5 1e+5 4.9e-324"
            + " 2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 1e-400"
            + " 1.7976931348623157e308 1.7976931348623159e308 1e400 0e999999999999 1e-99999999999"
            + " 18446744073709551616 1e-325 9e-325";
    for (String text : edges.split(" ", -1)) {
      check(text);
    }
    check("9".repeat(790) + "e-1113");
    check("9".repeat(790) + "e-482");
  }

  @Test
  void readsAnyPrintedDoubleAndAnyDigits() {
    Random random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      check(Double.toString(random.nextDouble() * 1000));
      check(Double.toString(Double.longBitsToDouble(random.nextLong(0x7FF0000000000000L))));
      check((random.nextLong() >> random.nextInt(64)) + "e" + (random.nextInt(60) - 30));
    }
  }

  @Test
  void roundsTiesToEvenAndNearTiesToTheNearer() {
    Random random = new Random(2);
    for (int i = 0; i < 1500; i++) {
      double low = Double.longBitsToDouble(random.nextLong(0x7FE0000000000000L) >> (i % 3 * 12));
      BigDecimal tie =
          new BigDecimal(low).add(new BigDecimal(Math.nextUp(low))).multiply(new BigDecimal("0.5"));
      BigDecimal hair = tie.ulp().movePointLeft(3);
      check(tie.toString());
      check(tie.add(hair).toString());
      check(tie.subtract(hair).toString());
    }
  }

  @Test
  void refusesWhatIsNoNumber() {
    for (String text : "|-|.|e5|1e|1e+|1.2.3|1d|0x10|NaN|Infinity|1 2|--1|1e2.5".split("\\|", -1)) {
      assertEquals(Double.NaN, parse(text), text);
    }
    assertEquals(Double.NaN, parse("1".repeat(DecimalParser.MAX_LENGTH + 1)));
  }
}
