package org.hoursleft.agent.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.agent.capture.CaptureClock;
import org.hoursleft.agent.capture.CaptureLine;
import org.hoursleft.agent.capture.Recorder;
import org.hoursleft.agent.capture.TextLines;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Counters;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.agent.signal.SignalSink;
import org.hoursleft.agent.signal.SignalTable;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Runs a capture through the decoders of a config, on the caller's thread, as fast as it can. */
public final class Replay {
  /** What a replay met. */
  public static final class Result {
    private final Map<String, Long> counters = new TreeMap<>();
    private final List<String> problems = new ArrayList<>();
    private boolean stamped;

    private Result() {}

    public Map<String, Long> counters() {
      return counters;
    }

    /** Sentences about what the user should put right. */
    public List<String> problems() {
      return problems;
    }

    /** False if the capture has no time stamps, so that its clock is made up. */
    public boolean stamped() {
      return stamped;
    }
  }

  private final List<SourceConfig> configs;
  private final SignalSink sink;
  private final int[] places;
  private final Outlet[] outlets;
  private final StreamDecoder[] decoders;
  private final Counters unread = new Counters();
  private final CaptureClock clock = new CaptureClock();
  private final CaptureLine line = new CaptureLine();
  private long firstLine;
  private @Nullable String missingProtocol;

  private Replay(List<SourceConfig> configs, SignalTable table, SignalSink sink) {
    this.configs = configs;
    this.sink = sink;
    places = new int[configs.size()];
    outlets = new Outlet[configs.size()];
    decoders = new StreamDecoder[configs.size()];
    for (int i = 0; i < decoders.length; i++) {
      places[i] = configs.get(i).placeIn(configs);
      outlets[i] = new Outlet(table, sink, null);
      decoders[i] = configs.get(i).decoder(outlets[i]);
    }
  }

  /** Refuses a file in which no frame can be read. The clock starts at 0. */
  public static Result run(
      Path capture,
      List<SourceConfig> configs,
      SignalTable table,
      SignalSink sink,
      long nanosPerUnstampedLine) {
    Replay replay = new Replay(configs, table, sink);
    try (TextLines lines = new TextLines(capture)) {
      boolean recording = false;
      while (lines.next()) {
        recording |= lines.number() == 1 && Recorder.isHeader(lines);
        if (recording && !lines.isEnded()) {
          replay.unread.count(Counter.HALF_LINE);
        } else if (replay.line.read(lines.bytes(), lines.length())) {
          replay.deliver(lines, nanosPerUnstampedLine);
        }
      }
    } catch (IOException e) {
      throw BadInput.of(capture, e);
    }
    return replay.result(capture.toString());
  }

  private void deliver(TextLines text, long nanosPerUnstampedLine) {
    firstLine = firstLine == 0 ? text.number() : firstLine;
    long nanos =
        line.stampNanos() == CaptureLine.NO_STAMP
            ? clock.after(clock.hasSeenStamp() ? 0 : nanosPerUnstampedLine)
            : clock.at(line.stampNanos());
    int source = source();
    if (source >= 0) {
      synchronized (sink) {
        decoders[source].replay(text.bytes(), line.frameStart(), text.length(), nanos);
      }
      return;
    }
    unread.count(Counter.NOISE);
    if (line.kind() != CaptureLine.Kind.LINES) {
      missingProtocol = line.kind() == CaptureLine.Kind.CAN ? "slcan" : "modbus";
    }
  }

  /** The source in the channel's place, or else the first of its protocol, or else -1. */
  private int source() {
    int found = -1;
    for (int i = 0; i < places.length; i++) {
      if (configs.get(i).kind() == line.kind() && (found < 0 || places[i] == line.place())) {
        found = i;
      }
    }
    return found;
  }

  private Result result(String file) {
    Result result = new Result();
    result.stamped = clock.hasSeenStamp();
    unread.addTo(result.counters);
    for (int i = 0; i < outlets.length; i++) {
      outlets[i].counters().addTo(result.counters);
      String problem = decoders[i].problem();
      if (problem != null) {
        result.problems.add(file + ": " + problem);
      }
    }
    boolean nothingRead = !result.counters.containsKey(Counter.FRAMES.key());
    if (missingProtocol != null) {
      String cause = "holds frames that need a source with 'protocol: " + missingProtocol + "'";
      if (nothingRead) {
        throw BadInput.in(file, cause);
      }
      result.problems.add(file + ": " + cause);
    }
    if (nothingRead && !result.problems.isEmpty()) {
      throw new BadInput(result.problems.get(0));
    }
    if (nothingRead && firstLine == 0) {
      throw BadInput.in(file, "the capture is empty");
    }
    if (nothingRead) {
      throw BadInput.at(
          file,
          firstLine,
          "no source of the config can read this or any later line;"
              + " expected name=value lines or the config's columns (protocol lines), a candump"
              + " log (protocol slcan), or a recording");
    }
    return result;
  }
}
