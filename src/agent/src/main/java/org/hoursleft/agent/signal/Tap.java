package org.hoursleft.agent.signal;

/** Receives a copy of each frame, as the text that stands for it in a capture. Never blocks. */
public interface Tap {
  void frame(byte[] text, int from, int to, long nanos);
}
