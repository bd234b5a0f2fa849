package org.hoursleft.agent.j1939;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoursleft.agent.capture.TextLines;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Reads the messages and signals of a DBC file, line by line, and keeps nothing else of it. */
final class DbcFile {
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_SIGNALS = 20_000;
  private static final long EXTENDED_FLAG = 0x80000000L;
  private static final int NO_SENDER = 254;
  private static final String NUMBER = "([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?)";
  private static final Pattern MESSAGE = Pattern.compile("BO_\\s+(\\d{1,10})\\s+(\\w+)\\s*:.*");
  private static final Pattern SIGNAL =
      Pattern.compile(
          "SG_\\s+(\\w++)\\s*+(M|m\\d{1,9}M?)?\\s*:\\s*(\\d{1,5})\\s*\\|\\s*(\\d{1,5})\\s*@\\s*([01])"
              + ("\\s*([-+])\\s*\\(\\s*" + NUMBER + "\\s*,\\s*" + NUMBER + "\\s*\\).*"));
  private static final Pattern FLOAT =
      Pattern.compile("SIG_VALTYPE_\\s+(\\d{1,10})\\s+(\\w++)\\s*+:?\\s*([12])\\s*;.*");

  private static final class Message {
    final String name;
    final long id;
    final Map<String, CanSignal> signals = new LinkedHashMap<>(4);
    final List<CanSignal> multiplexed = new ArrayList<>();
    @Nullable BitField selector;
    int selectors;

    Message(String name, long id) {
      this.name = name;
      this.id = id;
    }
  }

  private final String file;
  private final int defaultAddress;
  private final Map<Long, Message> messages = new LinkedHashMap<>();
  private @Nullable Message current;
  private int signalCount;
  private long lineNumber;

  private DbcFile(String file, int defaultAddress) {
    this.file = file;
    this.defaultAddress = defaultAddress;
  }

  /** A name that stands in several messages becomes {@code Message.Signal}. */
  static Map<String, CanSignal> read(Path path, int defaultAddress) {
    DbcFile dbc = new DbcFile(path.toString(), defaultAddress);
    try (TextLines lines = new TextLines(path)) {
      if (Files.size(path) > MAX_BYTES || !Files.isRegularFile(path)) {
        throw BadInput.in(dbc.file, "expected a file of at most " + (MAX_BYTES >> 20) + " MB");
      }
      boolean quoted = false;
      while (lines.next()) {
        dbc.lineNumber = lines.number();
        String line = new String(lines.bytes(), 0, lines.length(), StandardCharsets.US_ASCII);
        if (!quoted) {
          dbc.statement(line.trim());
        }
        // Only comments run over several lines, and they may hold anything.
        quoted = (quoted || line.trim().startsWith("CM_")) && endsQuoted(line, quoted);
      }
    } catch (IOException e) {
      throw BadInput.of(path, e);
    }
    return dbc.named();
  }

  private static boolean endsQuoted(String line, boolean startsQuoted) {
    boolean quoted = startsQuoted;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '"' && (i == 0 || line.charAt(i - 1) != '\\');
    }
    return quoted && !line.trim().endsWith("\";");
  }

  private void statement(String line) {
    if (begins(line, "BO_")) {
      Matcher message = match(MESSAGE, line, "BO_ 2364540158 EEC1: 8 Engine");
      long id = Long.parseLong(message.group(1));
      current = messages.computeIfAbsent(id, key -> new Message(message.group(2), key));
    } else if (begins(line, "SG_")) {
      signal(match(SIGNAL, line, "SG_ Speed : 24|16@1+ (0.125,0) [0|8031.875] \"rpm\" Display"));
    } else if (begins(line, "SIG_VALTYPE_")) {
      Matcher floating = FLOAT.matcher(line);
      if (floating.matches()) {
        makeFloat(Long.parseLong(floating.group(1)), floating.group(2), floating.group(3));
      }
    }
  }

  private static boolean begins(String line, String keyword) {
    return line.startsWith(keyword + " ") || line.startsWith(keyword + "\t");
  }

  private Matcher match(Pattern pattern, String line, String example) {
    Matcher matcher = pattern.matcher(line);
    if (!matcher.matches()) {
      throw error("expected a line such as: " + example);
    }
    return matcher;
  }

  private void signal(Matcher line) {
    Message message = current;
    if (message == null) {
      throw error("a signal (SG_) stands before any message (BO_)");
    }
    int bits = Integer.parseInt(line.group(4));
    long id = message.id & ~EXTENDED_FLAG;
    // Longer fields are text. Editors keep unused signals under an impossible identifier.
    if (bits < 1 || bits > 64 || id >> 29 != 0) {
      return;
    }
    if (++signalCount > MAX_SIGNALS) {
      throw error("more than " + MAX_SIGNALS + " signals; keep only the messages you need");
    }
    BitField.Type type = line.group(6).equals("-") ? BitField.Type.SIGNED : BitField.Type.UNSIGNED;
    BitField field =
        new BitField(Integer.parseInt(line.group(3)), bits, line.group(5).equals("0"), type);
    boolean extended = message.id > 0x7FF;
    int sender = (id & 0xFF) >= NO_SENDER ? defaultAddress : (int) id & 0xFF;
    CanSignal signal =
        new CanSignal(
            Groups.keyOf((int) id, extended), extended ? sender : CanSignal.ANY_ADDRESS, field);
    signal.scale = Double.parseDouble(line.group(7));
    signal.offset = Double.parseDouble(line.group(8));
    if (!Double.isFinite(signal.scale + signal.offset)) {
      throw error("the scale or offset is too large");
    }
    String role = line.group(2) == null ? "" : line.group(2);
    if (role.endsWith("M")) {
      message.selector = field;
      message.selectors++;
    }
    if (role.startsWith("m")) {
      signal.selectorValue = Long.parseLong(role.substring(1).replace("M", ""));
      message.multiplexed.add(signal);
    }
    if (message.signals.put(line.group(1), signal) != null) {
      throw error("the message " + message.name + " has two signals named " + line.group(1));
    }
  }

  private void makeFloat(long id, String name, String kind) {
    Message message = messages.get(id);
    CanSignal signal = message == null ? null : message.signals.get(name);
    if (signal != null) {
      BitField old = signal.field;
      if (old.bits != (kind.equals("1") ? 32 : 64)) {
        throw error(name + " has " + old.bits + " bits, which do not fit this floating-point type");
      }
      signal.field = new BitField(old.startBit, old.bits, old.bigEndian, BitField.Type.FLOAT);
      signal.ranged = false;
    }
  }

  private Map<String, CanSignal> named() {
    Map<String, Integer> uses = new HashMap<>();
    for (Message message : messages.values()) {
      for (CanSignal signal : message.multiplexed) {
        signal.selector = message.selector;
      }
      if (message.selectors != 1) {
        message.signals.values().removeAll(message.multiplexed);
      }
      message.signals.keySet().forEach(name -> uses.merge(name, 1, Integer::sum));
    }
    Map<String, CanSignal> named = new LinkedHashMap<>();
    for (Message message : messages.values()) {
      message.signals.forEach(
          (name, signal) ->
              named.put(uses.getOrDefault(name, 1) > 1 ? message.name + "." + name : name, signal));
    }
    if (named.isEmpty()) {
      throw BadInput.in(file, "holds no signal (SG_); is it a DBC file?");
    }
    return named;
  }

  private BadInput error(String cause) {
    return BadInput.at(file, lineNumber, cause);
  }
}
