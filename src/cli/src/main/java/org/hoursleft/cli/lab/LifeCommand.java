package org.hoursleft.cli.lab;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "life")
public final class LifeCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
