package org.hoursleft.cli.lab;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "combined-test")
public final class CombinedTestCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
