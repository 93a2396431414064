package org.leafbench.reports;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The folder that {@code --out} names. One process has it at a time, and each file in it is
 * replaced whole or not at all.
 */
public final class OutputFolder implements Closeable {
  private static final String CSV = "results.csv";
  private static final String HTML = "report.html";
  private static final String METRICS = "metrics.prom";

  private static final String PREVIOUS = "previous.json";

  private final Path folder;
  private final FileChannel lock;

  /** What goes into a file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Makes the folder, and proves that it can be written before any work is spent on it. */
  public OutputFolder(Path folder) throws IOException {
    this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    Files.delete(Files.createTempFile(folder, ".probe", ".tmp"));
    lock =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /**
   * Takes the folder until it is closed or the process dies, unless another run has it.
   *
   * @throws IOException if the file system has no locks
   */
  public boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  public Path path() {
    return folder;
  }

  /** Returns a file that saving would replace, although no saved run stands beside it. */
  public Optional<Path> foreignFile() throws IOException {
    if (SavedResults.areIn(folder)) {
      return Optional.empty();
    }
    // An exporter that never reached its database leaves metrics alone.
    Path metrics = folder.resolve(METRICS);
    if (Files.exists(metrics)
        && !Files.readString(metrics, StandardCharsets.ISO_8859_1).contains("leafbench_")) {
      return Optional.of(metrics);
    }
    return Stream.of(CSV, HTML, PREVIOUS).map(folder::resolve).filter(Files::exists).findFirst();
  }

  /** Saves a report in every form. The journal goes last, when nothing depends on it any more. */
  public void save(Report report, PrometheusMeterRegistry metrics) throws IOException {
    write(SavedResults.FILE, out -> Format.JSON.write(report, out));
    write(CSV, out -> Format.CSV.write(report, out));
    write(HTML, out -> Format.HTML.write(report, out));
    saveMetrics(metrics);
    Files.deleteIfExists(folder.resolve(Journal.FILE));
  }

  public void saveMetrics(PrometheusMeterRegistry metrics) throws IOException {
    write(METRICS, out -> out.write(metrics.scrape()));
  }

  /** Copies the results aside before they are made again, and returns where. */
  public Path keepPrevious() throws IOException {
    write(
        PREVIOUS,
        out -> {
          try (Reader saved = Files.newBufferedReader(folder.resolve(SavedResults.FILE))) {
            saved.transferTo(out);
          }
        });
    return folder.resolve(PREVIOUS);
  }

  /** Keeps a report that is about to be replaced, and returns where. */
  public Path keepPrevious(Report replaced) throws IOException {
    write(PREVIOUS, out -> Format.JSON.write(replaced, out));
    return folder.resolve(PREVIOUS);
  }

  /** Removes what saving writes, and nothing else. */
  public void clear() throws IOException {
    for (String name : List.of(PREVIOUS, HTML, CSV, METRICS, SavedResults.FILE, Journal.FILE)) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  /** Writes one file under another name, and then moves it into place. */
  public synchronized void write(String name, Content content) throws IOException {
    Path unfinished = folder.resolve("." + name + ".tmp");
    try {
      try (FileOutputStream file = new FileOutputStream(unfinished.toFile());
          Writer out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8))) {
        content.writeTo(out);
        out.flush();
        file.getFD().sync();
      }
      Files.move(unfinished, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
