package org.leafbench.reports;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The folder that {@code --out} names. Each file in it is replaced whole or not at all. */
public final class OutputFolder {
  private final Path folder;

  /** What goes into a file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Makes the folder, and proves that it can be written before any work is spent on it. */
  public OutputFolder(Path folder) throws IOException {
    this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    Files.delete(Files.createTempFile(folder, ".probe", ".tmp"));
  }

  /** Saves a report in every form, with the metrics beside it. */
  public void save(Report report, PrometheusMeterRegistry metrics) throws IOException {
    write("results.json", out -> Format.JSON.write(report, out));
    write("results.csv", out -> Format.CSV.write(report, out));
    saveMetrics(metrics);
  }

  public void saveMetrics(PrometheusMeterRegistry metrics) throws IOException {
    write("metrics.prom", out -> out.write(metrics.scrape()));
  }

  /** Writes one file under another name, and then moves it into place. */
  public void write(String name, Content content) throws IOException {
    Path unfinished = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try (Writer out = Files.newBufferedWriter(unfinished)) {
        content.writeTo(out);
      }
      Files.move(unfinished, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }
}
