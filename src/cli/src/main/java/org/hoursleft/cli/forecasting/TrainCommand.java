package org.hoursleft.cli.forecasting;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "train")
public final class TrainCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
