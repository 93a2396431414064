package org.leafbench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Prometheus on loopback. */
final class Prometheus implements AutoCloseable {
  private final int port = Launched.freePort();
  private final Launched server;

  Prometheus(Path folder, int scraped) throws IOException {
    this(
        folder,
        """
        scrape_configs:
          - job_name: leafbench
            scrape_interval: 1s
            static_configs: [{targets: ['127.0.0.1:%d']}]
        """
            .formatted(scraped));
  }

  Prometheus(Path folder, String configuration) throws IOException {
    Files.writeString(folder.resolve("prometheus.yml"), configuration);
    server =
        Launched.start(
            folder,
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=tsdb",
            "--web.listen-address=127.0.0.1:" + port);
  }

  /** Waits until the query has an answer, and returns its series. */
  JsonNode query(String query) throws Exception {
    URL url =
        URI.create(
                "http://127.0.0.1:"
                    + port
                    + "/api/v1/query?query="
                    + URLEncoder.encode(query, StandardCharsets.UTF_8))
            .toURL();
    Launched.await("an answer to " + query, () -> !ask(url).isEmpty());
    return ask(url);
  }

  /** Reads an exporter directly; empty while it is not up. */
  static String scrape(int port) {
    try (InputStream metrics =
        URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
      return new String(metrics.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException notUpYet) {
      return "";
    }
  }

  private static JsonNode ask(URL url) {
    try (InputStream answer = url.openStream()) {
      return new ObjectMapper().readTree(answer).path("data").path("result");
    } catch (IOException notUpYet) {
      return new ObjectMapper().createArrayNode();
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
