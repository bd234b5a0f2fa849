package org.hoursleft.fleet.web;

import io.javalin.Javalin;
import io.javalin.http.HandlerType;
import java.io.IOException;

/** Adds routes under the API's prefix. */
record Routes(Javalin server) {
  /** Answers one request. */
  interface Answer {
    void to(Exchange exchange) throws IOException;
  }

  void get(String path, Answer answer) {
    add(HandlerType.GET, path, answer);
  }

  void post(String path, Answer answer) {
    add(HandlerType.POST, path, answer);
  }

  void add(HandlerType method, String path, Answer answer) {
    server.addHttpHandler(method, Exchange.API + path, http -> answer.to(new Exchange(http)));
  }
}
