package org.hoursleft.cli.remote;

import picocli.CommandLine.Command;

/** Not built yet. */
@Command(name = "sign")
public final class SignCommand implements Runnable {
  @Override
  public void run() {
    throw new UnsupportedOperationException("not built yet");
  }
}
