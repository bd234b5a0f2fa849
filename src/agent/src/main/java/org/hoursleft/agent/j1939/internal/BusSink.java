package org.hoursleft.agent.j1939.internal;

import org.hoursleft.agent.signal.SignalSink;

/** A sink that also takes what the J1939 decoder otherwise only counts. */
public interface BusSink extends SignalSink {
  /** The expected sender says that it does not have this signal. */
  void notAvailable(int signal);

  /** A valid value from another sender than the expected one. No end of frame follows. */
  void valueFrom(int sender, int signal, double number, long nanos);
}
