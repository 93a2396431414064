package org.leafbench.workloads.trace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;

/**
 * Passes rows to a consumer in their order, a batch at a time, on another thread. One core then
 * splits the file into cells while a second turns the cells into keys.
 */
final class RowRelay {
  /** Long enough that waking the other thread takes a small share of the time for a batch. */
  private static final int BATCH = 4096;

  private RowRelay() {}

  /** Consumes all that is left of the rows. Of two errors, that of the earlier row is thrown. */
  static void drain(Rows rows, Consumer<Row> consumer) throws IOException {
    ForkJoinTask<?> consuming = ForkJoinTask.adapt(() -> {}).fork();
    List<Row> batch = new ArrayList<>(BATCH);
    try {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        batch.add(row);
        if (batch.size() == BATCH) {
          consuming.join();
          List<Row> full = batch;
          consuming = ForkJoinTask.adapt(() -> full.forEach(consumer)).fork();
          batch = new ArrayList<>(BATCH);
        }
      }
    } finally {
      consuming.join();
      batch.forEach(consumer);
    }
  }
}
