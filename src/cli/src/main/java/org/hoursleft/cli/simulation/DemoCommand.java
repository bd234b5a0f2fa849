package org.hoursleft.cli.simulation;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "demo")
public final class DemoCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
