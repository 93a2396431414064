package org.leafbench.reports;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.leafbench.reports.internal.saved.JsonReport;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.view.ReportView;

/**
 * Keeps each cell the moment it is done, as a line of JSON. Other lines are reports without
 * results, of which the last one counts. Safe to use from any thread.
 */
public final class Journal implements Closeable {
  static final String FILE = "cells.jsonl";

  /** A killed process loses nothing. This bounds how often a power cut is guarded against. */
  private static final long NANOS_BETWEEN_SYNCS = 1_000_000_000;

  private final FileChannel file;
  private Report head;
  private long synced = System.nanoTime() - NANOS_BETWEEN_SYNCS;

  /** Starts the folder's journal anew, with the cells that are done already. */
  public Journal(OutputFolder folder, Report start) throws IOException {
    head = start.with(List.of());
    folder.write(
        FILE,
        out -> {
          out.write(line(head));
          for (Result cell : start.results()) {
            out.write(JsonReport.line(cell));
          }
        });
    file = FileChannel.open(folder.path().resolve(FILE), StandardOpenOption.APPEND);
  }

  /** Adds a cell, with all else that is known of the run by now. */
  public synchronized void add(Result cell, Report soFar) throws IOException {
    String lines = (soFar.equals(head) ? "" : line(soFar)) + JsonReport.line(cell);
    head = soFar;
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(lines);
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
    if (System.nanoTime() - synced >= NANOS_BETWEEN_SYNCS) {
      file.force(false);
      synced = System.nanoTime();
    }
  }

  static Report read(Path path) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8))) {
      Report head =
          SavedResults.head(JsonReport.MAPPER.readTree(requireNonNullElse(lines.readLine(), "")));
      List<Result> cells = new ArrayList<>();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode json = parse(line);
        if (json.has("format_version")) {
          head = SavedResults.head(json);
        } else if (json.has(Columns.CELL.name())) {
          cells.add(SavedResults.result(RowSchema.CELLS, json));
        }
      }
      cells.sort(Comparator.comparing(cell -> cell.get(Columns.CELL)));
      return head.with(cells);
    }
  }

  /** A line that a crash or a full disk tore is no cell, and so is run again. */
  private static JsonNode parse(String line) {
    try {
      return JsonReport.MAPPER.readTree(line);
    } catch (JsonProcessingException torn) {
      return JsonReport.MAPPER.missingNode();
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static String line(Report head) throws IOException {
    return JsonReport.line(ReportView.of(head).schema(), head);
  }
}
