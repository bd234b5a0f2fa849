package org.hoursleft.cli.lab;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "joint-fit")
public final class JointFitCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
