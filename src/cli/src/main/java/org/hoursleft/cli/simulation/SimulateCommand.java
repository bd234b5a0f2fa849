package org.hoursleft.cli.simulation;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "simulate")
public final class SimulateCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
