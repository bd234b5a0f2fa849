package org.hoursleft.cli.standard;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "standard")
public final class StandardCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
