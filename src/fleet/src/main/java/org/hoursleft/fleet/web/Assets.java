package org.hoursleft.fleet.web;

import io.javalin.Javalin;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.hoursleft.fleet.view.Refusal;

/** The pages' files, from this jar alone. */
final class Assets {
  private static final String UPLOT =
      "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private Assets() {}

  static void addTo(Javalin server) {
    server.get(
        "/", http -> http.contentType("text/html; charset=utf-8").result(read("index.html")));
    server.get(
        "/assets/{name}",
        http -> {
          String name = http.pathParam("name");
          if (!name.matches("[A-Za-z]+(\\.esm|\\.min)?\\.(css|js|svg)")) {
            throw Refusal.notFound("such file");
          }
          String type =
              Objects.requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
          http.result(read(name)).contentType(type + "; charset=utf-8");
        });
  }

  static void notFound(Context http) {
    http.status(404).contentType("text/html; charset=utf-8").result(read("missing.html"));
  }

  /** A WebJar keeps its files under its version, which it states itself. */
  private static String uplotVersion() {
    Properties about = new Properties();
    try (InputStream in =
        Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      about.load(Objects.requireNonNull(in, "uPlot is not in the jar"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return about.getProperty("version");
  }

  private static byte[] read(String name) {
    try (InputStream in =
        Assets.class.getResourceAsStream(name.startsWith("uPlot") ? UPLOT + name : name)) {
      if (in == null) {
        throw Refusal.notFound("such file");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
