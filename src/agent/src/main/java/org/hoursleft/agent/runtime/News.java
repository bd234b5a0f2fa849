package org.hoursleft.agent.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Logs each change of a part's state and each new problem, once. Owned by the agent's thread. */
final class News {
  private final Consumer<String> log;
  private Map<String, String> states = Collections.emptyMap();
  private List<String> problems = Collections.emptyList();

  News(Consumer<String> log) {
    this.log = log;
  }

  /** Returns whether anything has changed. */
  boolean tell(Map<String, String> newStates, List<String> newProblems) {
    boolean changed = !newStates.equals(states) || !newProblems.equals(problems);
    newStates.forEach(
        (part, state) -> {
          if (!state.equals(states.get(part))) {
            log.accept(part + ": " + state);
          }
        });
    for (String problem : newProblems) {
      if (!problems.contains(problem)) {
        log.accept(problem);
      }
    }
    states = newStates;
    problems = newProblems;
    return changed;
  }
}
