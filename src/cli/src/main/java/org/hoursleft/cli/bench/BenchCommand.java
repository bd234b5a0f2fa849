package org.hoursleft.cli.bench;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "bench")
public final class BenchCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
