package org.hoursleft.cli.forecasting;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "predict")
public final class PredictCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
