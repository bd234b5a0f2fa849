package org.hoursleft.agent.runtime;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.hoursleft.agent.config.AgentConfig;

/** Runs the whole agent on a thread while a test does its work. */
final class LiveAgent {
  private LiveAgent() {}

  interface Work {
    void run() throws Exception;
  }

  static void during(AgentConfig config, Duration clockError, Work work) throws Exception {
    Agent agent = new Agent(config, Clock.offset(Clock.systemUTC(), clockError), null, line -> {});
    CompletableFuture<Void> done = new CompletableFuture<>();
    Runnable body =
        () -> {
          try {
            agent.run();
            done.complete(null);
          } catch (InterruptedException | RuntimeException e) {
            done.completeExceptionally(e);
          }
        };
    new Thread(body).start();
    try {
      work.run();
    } finally {
      agent.stop();
      done.get();
    }
  }
}
