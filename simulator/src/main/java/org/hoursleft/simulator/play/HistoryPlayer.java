package org.hoursleft.simulator.play;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.history.History;
import org.hoursleft.simulator.port.Cable;
import org.hoursleft.simulator.protocol.Line;

/** Plays one unit's recorded history as {@code lines}, a row a line, with every digit kept. */
public final class HistoryPlayer {
  /** The signal that carries the history's time. */
  private static final String HOURS = "hours";

  private final History history;
  private final List<String> signals = new ArrayList<>(List.of(HOURS));

  /** Columns become signals of the same name, with '_' for what a line cannot carry. */
  public HistoryPlayer(History history) {
    this.history = history;
    for (String column : history.columns()) {
      String name = column.replaceAll("[^\\p{L}\\p{N}_.-]", "_");
      while (signals.contains(name)) {
        name += "_";
      }
      signals.add(name);
    }
  }

  /** The names on the line, the time first. */
  public List<String> signals() {
    return List.copyOf(signals);
  }

  /** Waits for the reader, and returns when it has taken the last row. */
  public void play(Cable cable, double speed) throws IOException, InterruptedException {
    Connection.awaitLineReader(cable);
    double[] times = history.times();
    List<double[]> columns = history.columns().stream().map(history::column).toList();
    Pace pace = new Pace(speed);
    for (int row = 0; row < times.length; row++) {
      pace.advance(row == 0 ? 0 : times[row] - times[row - 1]);
      Thread.sleep(pace.millisLeft());
      Line line = new Line().exact(HOURS, times[row]);
      for (int column = 0; column < columns.size(); column++) {
        line.exact(signals.get(column + 1), columns.get(column)[row]);
      }
      cable.port().write(line.bytes());
    }
    Connection.drain(cable);
  }
}
