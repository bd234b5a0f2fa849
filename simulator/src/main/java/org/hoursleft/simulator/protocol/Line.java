package org.hoursleft.simulator.protocol;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/** Builds one line of the {@code lines} protocol: {@code hours=12.5,rpm=1990*5A}. */
public final class Line {
  private final StringBuilder text = new StringBuilder();

  /** Adds a reading with all its digits. NaN adds nothing. */
  public Line exact(String name, double value) {
    if (!Double.isNaN(value)) {
      // Double.toString's digits read back as the same number; very large and small keep their E.
      String digits = Double.toString(value);
      String plain = new BigDecimal(digits).stripTrailingZeros().toPlainString();
      field(name).append(plain.length() <= 24 ? plain : digits);
    }
    return this;
  }

  /** Adds a reading to three decimals, as a logger would. NaN adds nothing. */
  Line rounded(String name, double value) {
    if (!Double.isNaN(value)) {
      long thousandths = Math.round(Math.abs(value) * 1000);
      field(name).append(value < 0 && thousandths > 0 ? "-" : "").append(thousandths / 1000);
      long rest = thousandths % 1000;
      if (rest > 0) {
        text.append('.');
      }
      for (int unit = 100; rest > 0; unit /= 10) {
        text.append(rest / unit);
        rest %= unit;
      }
    }
    return this;
  }

  /** The line with its checksum, the XOR of all bytes before the star, and CR LF. */
  public byte[] bytes() {
    int checksum = 0;
    for (byte each : text.toString().getBytes(StandardCharsets.UTF_8)) {
      checksum ^= each & 0xFF;
    }
    return (text + "*" + CanAdapter.HEX.toHexDigits((byte) checksum) + "\r\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private StringBuilder field(String name) {
    return text.append(text.isEmpty() ? "" : ",").append(name).append('=');
  }
}
