package org.hoursleft.cli.forecasting;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "backtest")
public final class BacktestCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
