package org.hoursleft.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A user of the API. Headers are names and values in turn. */
public record Web(String url, HttpClient client) {
  private static final HttpClient PLAIN =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Web(String url) {
    this(url, PLAIN);
  }

  public HttpResponse<String> call(String method, String path, String body, String... headers)
      throws Exception {
    var request = HttpRequest.newBuilder(URI.create(url).resolve(path));
    request.method(method, HttpRequest.BodyPublishers.ofString(body));
    if (method.equals("POST")) {
      request.header("Content-Type", "application/json");
    }
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  public String text(String path) throws Exception {
    return body(call("GET", path, ""), 200);
  }

  public JsonNode get(String route) throws Exception {
    return new ObjectMapper().readTree(text("api/v1/" + route));
  }

  /** The body is JSON with apostrophes for quotes. */
  public JsonNode post(String route, String body, int status) throws Exception {
    var response = call("POST", "api/v1/" + route, body.replace('\'', '"'));
    return new ObjectMapper().readTree(body(response, status));
  }

  private static String body(HttpResponse<String> response, int status) {
    assertEquals(status, response.statusCode(), response.body());
    return response.body();
  }
}
