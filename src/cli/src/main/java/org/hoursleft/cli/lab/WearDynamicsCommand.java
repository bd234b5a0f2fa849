package org.hoursleft.cli.lab;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "wear-dynamics")
public final class WearDynamicsCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
