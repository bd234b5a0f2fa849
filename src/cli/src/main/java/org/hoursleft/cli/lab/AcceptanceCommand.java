package org.hoursleft.cli.lab;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "acceptance")
public final class AcceptanceCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
