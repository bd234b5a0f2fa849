package org.hoursleft.fleet.link;

/** The way to a machine's {@code cmd} topic. Sending promises nothing; callers repeat. */
public interface CommandSender {
  boolean isConnected();

  /** How many times it has connected. Between two, messages may have been lost. */
  int sessions();

  void send(String machine, String json);
}
