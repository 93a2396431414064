package org.leafbench.scoreboard.workloads;

import static org.leafbench.scoreboard.workloads.Cause.DEAD_ENTRIES;
import static org.leafbench.scoreboard.workloads.Cause.DELETES;
import static org.leafbench.scoreboard.workloads.Cause.DESCENDING;
import static org.leafbench.scoreboard.workloads.Cause.HEALTHY;
import static org.leafbench.scoreboard.workloads.Cause.INNER_APPENDS;
import static org.leafbench.scoreboard.workloads.Cause.LATE_APPENDS;
import static org.leafbench.scoreboard.workloads.Cause.RANDOM_INSERTS;
import static org.leafbench.scoreboard.workloads.Cause.UPDATES;
import static org.leafbench.scoreboard.workloads.Traffic.GROWING;
import static org.leafbench.scoreboard.workloads.Traffic.LEAKING;
import static org.leafbench.scoreboard.workloads.Traffic.STEADY;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.scoreboard.databases.Engine;

/** The workloads that are held out. Whoever tunes {@code explain} should not read on. */
final class HeldOutMixes {
  private HeldOutMixes() {}

  static List<Workload> on(Engine engine) {
    List<Workload> all =
        new ArrayList<>(
            List.of(ledger(engine), cache(engine), scores(engine), tickets(engine), carts(engine)));
    if (engine == Engine.POSTGRES) {
      all.add(leases());
    }
    return all;
  }

  /**
   * Postings to six books. Their value dates are a little out of order, and one key counts down.
   */
  private static Mix ledger(Engine engine) {
    return new Mix(engine, "ledger", GROWING)
        .columns(
            "id {serial} PRIMARY KEY, book VARCHAR(16), entry_no BIGINT, payer VARCHAR(40),"
                + " valued_at {time}, countdown VARCHAR(24)",
            HEALTHY)
        .index("by_book", "book, entry_no", INNER_APPENDS)
        .index("by_payer", "payer", RANDOM_INSERTS)
        .index("by_value_date", "valued_at, book", LATE_APPENDS)
        .index("by_countdown", "countdown", DESCENDING)
        .client(
            t ->
                t.insert(
                    "ledger (book, entry_no, payer, valued_at, countdown)",
                    row ->
                        List.of(
                            "'book-" + t.random(6) + "'",
                            row,
                            "'" + Integer.toString(t.random(1 << 30), 36) + "@example.org'",
                            t.timeOf(row - (t.random(4) == 0 ? t.random(150) : 0)),
                            "'r" + (9_000_000_000_000L - row) + "'")));
  }

  /** Entries expire after 20 to 140 ticks. */
  private static Mix cache(Engine engine) {
    return new Mix(engine, "cached", STEADY)
        .columns(
            "id {serial} PRIMARY KEY, digest {uuid}, stored_at {time}, expires_at {time}", DELETES)
        .index("by_digest", "digest", RANDOM_INSERTS, DELETES)
        .index("by_expiry", "expires_at, digest", RANDOM_INSERTS, LATE_APPENDS, DELETES)
        .client(
            t ->
                t.insert(
                    "cached (digest, stored_at, expires_at)",
                    row ->
                        List.of(
                            t.randomUuid(),
                            t.timeOf(row),
                            t.timeOf(row + 20 * Tick.ROWS + t.random(120 * Tick.ROWS)))))
        .client(t -> t.execute("DELETE FROM cached WHERE expires_at < %s", t.now()));
  }

  /** 16,000 players, whose points only rise. */
  private static Mix scores(Engine engine) {
    return new Mix(engine, "scores", STEADY)
        .columns("id {serial} PRIMARY KEY, player VARCHAR(40), points BIGINT", HEALTHY)
        .index("by_points", "points, player", UPDATES, RANDOM_INSERTS)
        .updates("by_points")
        .during(
            0,
            80,
            t ->
                t.insert(
                    "scores (player, points)", row -> List.of(t.randomUuid(), t.random(100_000))))
        .client(
            t ->
                t.execute(
                    "UPDATE scores SET points = points + %d WHERE id IN (%s)",
                    t.random(50_000), t.randomRows(300, 0, 80 * Tick.ROWS)));
  }

  /** Closed tickets were cleared out twice, and one in eight was still open. */
  private static Mix tickets(Engine engine) {
    Mix.Client clearOut =
        t -> t.execute("DELETE FROM tickets WHERE stage > 0 AND id <= %d", t.lastRow(0));
    return new Mix(engine, "tickets", GROWING)
        .columns(
            "id {serial} PRIMARY KEY, reference VARCHAR(24), opened_at {time}, stage INT", DELETES)
        .index("by_reference", "reference", DELETES)
        .client(
            t ->
                t.insert(
                    "tickets (reference, opened_at, stage)",
                    row ->
                        List.of("'TICKET-" + (1_000_000 + row) + "'", t.timeOf(row), t.random(8))))
        .once(110, clearOut)
        .once(216, clearOut)
        .future(26);
  }

  /** Most carts go within 30 ticks. One in twelve is abandoned, and stays. */
  private static Mix carts(Engine engine) {
    return new Mix(engine, "carts", LEAKING)
        .columns("id {serial} PRIMARY KEY, opened_at {time}, fate INT, note VARCHAR(60)", DELETES)
        .index("by_opening", "opened_at", DELETES)
        .client(
            t ->
                t.insert(
                    "carts (opened_at, fate, note)",
                    row -> List.of(t.timeOf(row), t.random(12), t.randomUuid())))
        .client(
            t ->
                t.execute(
                    "DELETE FROM carts WHERE fate > 0 AND id > %d AND id <= %d",
                    t.lastRow(31), t.lastRow(30)));
  }

  /** Leases are renewed all the time, and nothing vacuums them. */
  private static Mix leases() {
    return new Mix(Engine.POSTGRES, "leases", LEAKING)
        .columns("id {serial} PRIMARY KEY, renewed_at {time}", DEAD_ENTRIES, UPDATES)
        .index("by_renewal", "renewed_at, id", DEAD_ENTRIES)
        .sql("ALTER TABLE leases SET (autovacuum_enabled = off)")
        .during(0, 50, t -> t.insert("leases (renewed_at)", row -> List.of(t.timeOf(row))))
        .client(
            t ->
                t.execute(
                    "UPDATE leases SET renewed_at = %s WHERE id IN (%s)",
                    t.now(), t.randomRows(200, 0, 50 * Tick.ROWS)));
  }
}
