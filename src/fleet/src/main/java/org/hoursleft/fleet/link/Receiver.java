package org.hoursleft.fleet.link;

/** Takes machines' messages from a broker, on the broker's or its client's threads. */
public interface Receiver {
  void offer(String topic, byte[] payload, boolean retained) throws InterruptedException;

  /** Whether senders should be slowed down, where that is possible. */
  boolean isCrowded();
}
