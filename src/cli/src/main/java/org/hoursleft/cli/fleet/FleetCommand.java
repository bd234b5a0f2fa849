package org.hoursleft.cli.fleet;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "fleet")
public final class FleetCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
