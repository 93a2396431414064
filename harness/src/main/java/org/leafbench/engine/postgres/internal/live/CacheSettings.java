package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.time.Duration;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Reads how large the server's cache is, and how often it takes a checkpoint. */
final class CacheSettings {
  /** So many counted checkpoints show whether max_wal_size forces them sooner than the clock. */
  private static final int ENOUGH_CHECKPOINTS = 10;

  private static final String QUERY =
      """
      SELECT pg_size_bytes(current_setting('shared_buffers')) AS cache,
        least((SELECT setting::bigint FROM pg_settings WHERE name = 'checkpoint_timeout'),
          (SELECT extract(epoch FROM now() - stats_reset) / taken FROM (%s) counted WHERE taken >= ?)) AS seconds,
        current_setting('full_page_writes') = 'off' OR current_setting('wal_compression') <> 'off' AS smaller
      """;

  private CacheSettings() {}

  static CacheAndLog read(Transaction transaction, int serverVersion) throws SQLException {
    String counted =
        serverVersion < 170_000
            ? "SELECT checkpoints_timed + checkpoints_req AS taken, stats_reset FROM"
                + " pg_stat_bgwriter"
            : "SELECT num_timed + num_requested AS taken, stats_reset FROM pg_stat_checkpointer";
    return transaction
        .list(
            QUERY.formatted(counted),
            row ->
                new CacheAndLog(
                    row.getLong("cache"),
                    "shared_buffers",
                    Duration.ofMillis(Math.round(1000 * row.getDouble("seconds"))),
                    row.getBoolean("smaller")
                        ? "whole page images, which this server makes smaller or leaves out"
                        : ""),
            ENOUGH_CHECKPOINTS)
        .get(0);
  }
}
