package org.leafbench.scoreboard.workloads;

import static org.leafbench.scoreboard.workloads.Cause.DEAD_ENTRIES;
import static org.leafbench.scoreboard.workloads.Cause.DELETES;
import static org.leafbench.scoreboard.workloads.Cause.DESCENDING;
import static org.leafbench.scoreboard.workloads.Cause.HEALTHY;
import static org.leafbench.scoreboard.workloads.Cause.INNER_APPENDS;
import static org.leafbench.scoreboard.workloads.Cause.LATE_APPENDS;
import static org.leafbench.scoreboard.workloads.Cause.NOT_DEDUPLICATED;
import static org.leafbench.scoreboard.workloads.Cause.RANDOM_INSERTS;
import static org.leafbench.scoreboard.workloads.Cause.SHORT_RUNS;
import static org.leafbench.scoreboard.workloads.Cause.UPDATES;
import static org.leafbench.scoreboard.workloads.Traffic.GROWING;
import static org.leafbench.scoreboard.workloads.Traffic.LEAKING;
import static org.leafbench.scoreboard.workloads.Traffic.STATIC;
import static org.leafbench.scoreboard.workloads.Traffic.STEADY;

import java.util.List;
import org.leafbench.scoreboard.databases.Engine;

/** Our own workloads that are in sight, which means that {@code explain} was steered by them. */
final class Mixes {
  private Mixes() {}

  /** The order lines of twelve shops, eight to a basket. Nothing is ever changed. */
  static Mix orders(Engine engine) {
    return new Mix(engine, "orders", GROWING)
        .columns(
            "id {serial} PRIMARY KEY, token {uuid}, basket {uuid}, shop INT, placed_at {time}",
            HEALTHY)
        .index("by_token", "token", RANDOM_INSERTS)
        .index("by_basket", "basket, placed_at", SHORT_RUNS)
        .index("by_shop", "shop, placed_at", INNER_APPENDS)
        .index("newest_first", "placed_at DESC", DESCENDING)
        .client(
            t ->
                t.insert(
                    "orders (token, basket, shop, placed_at)",
                    row ->
                        List.of(
                            t.randomUuid(), Tick.uuidOf(row / 8), t.random(12), t.timeOf(row))));
  }

  /** Every parcel changes its status twice, and then stays for good. */
  static Mix parcels(Engine engine) {
    String advance = "UPDATE parcels SET status = '%s' WHERE id > %d AND id <= %d";
    return new Mix(engine, "parcels", GROWING)
        .columns(
            "id {serial} PRIMARY KEY, tracking {uuid}, status VARCHAR(12), sent_at {time}", HEALTHY)
        .index("by_tracking", "tracking", RANDOM_INSERTS)
        .index("by_status", "status, sent_at", INNER_APPENDS)
        .updates("by_status", 3)
        .client(
            t ->
                t.insert(
                    "parcels (tracking, status, sent_at)",
                    row -> List.of(t.randomUuid(), "'received'", t.timeOf(row))))
        .client(t -> t.execute(advance, "on its way", t.lastRow(6), t.lastRow(5)))
        .client(t -> t.execute(advance, "delivered", t.lastRow(16), t.lastRow(15)));
  }

  /** A time series of ten sensors, whose readings arrive up to half a second late. */
  static Mix readings(Engine engine) {
    return new Mix(engine, "readings", GROWING)
        .columns("id {serial} PRIMARY KEY, sensor INT, taken_at {time}, reading INT", HEALTHY)
        .index("by_time", "taken_at, sensor", LATE_APPENDS)
        .index("by_sensor", "sensor, taken_at", INNER_APPENDS)
        .client(
            t ->
                t.insert(
                    "readings (sensor, taken_at, reading)",
                    row -> List.of(t.random(10), t.timeOf(row - t.random(100)), t.random(1000))));
  }

  /** A session lives for 100 ticks, and each request notes when it was last seen. */
  static Mix sessions(Engine engine) {
    return new Mix(engine, "sessions", STEADY)
        .columns(
            "id {serial} PRIMARY KEY, token {uuid}, created_at {time}, seen_at {time}", DELETES)
        .index("by_token", "token", RANDOM_INSERTS, DELETES)
        .index("by_seen", "seen_at, token", DELETES)
        .updates("by_seen")
        .client(
            t ->
                t.insert(
                    "sessions (token, created_at, seen_at)",
                    row -> List.of(t.randomUuid(), t.timeOf(row), t.timeOf(row))))
        .client(
            t ->
                t.execute(
                    "UPDATE sessions SET seen_at = %s WHERE id IN (%s)",
                    t.now(), t.randomRows(150, t.lastRow(95), t.lastRow(0))))
        .client(t -> t.execute("DELETE FROM sessions WHERE id <= %d", t.lastRow(100)));
  }

  /** The log of eight services, with a retention of 120 ticks. */
  static Mix logs(Engine engine) {
    return new Mix(engine, "logs", STEADY)
        .columns(
            "id {serial} PRIMARY KEY, service VARCHAR(20), logged_at {time}, trace {uuid}", DELETES)
        .index("by_service", "service, logged_at", INNER_APPENDS, DELETES)
        .index("by_trace", "trace", RANDOM_INSERTS, DELETES)
        .client(
            t ->
                t.insert(
                    "logs (service, logged_at, trace)",
                    row -> List.of("'service-" + t.random(8) + "'", t.timeOf(row), t.randomUuid())))
        .client(t -> t.execute("DELETE FROM logs WHERE id <= %d", t.lastRow(120)));
  }

  /** A queue in which one job in 20 fails, and is never cleared away. */
  static Mix jobs(Engine engine) {
    return new Mix(engine, "jobs", LEAKING)
        .columns("id {serial} PRIMARY KEY, state VARCHAR(8), run_at {time}, fails INT", DELETES)
        .index("by_run_at", "run_at", DELETES)
        .index("by_state", "state, run_at", DELETES)
        .updates("by_state")
        .client(
            t ->
                t.insert(
                    "jobs (state, run_at, fails)",
                    row -> List.of("'queued'", t.timeOf(row), t.random(20) == 0 ? 1 : 0)))
        .client(
            t ->
                t.execute(
                    "UPDATE jobs SET state = CASE fails WHEN 1 THEN 'failed' ELSE 'done' END WHERE"
                        + " id > %d AND id <= %d",
                    t.lastRow(11), t.lastRow(10)))
        .client(
            t ->
                t.execute(
                    "DELETE FROM jobs WHERE fails = 0 AND id > %d AND id <= %d",
                    t.lastRow(21), t.lastRow(20)));
  }

  /** A fixed fleet of 20,000 devices, each of which reports now and then. */
  static Mix devices(Engine engine) {
    return new Mix(engine, "devices", STEADY)
        .columns("id {serial} PRIMARY KEY, serial_number VARCHAR(24), seen_at {time}", HEALTHY)
        .index("by_number", "serial_number", HEALTHY)
        .index("by_seen", "seen_at, serial_number", UPDATES)
        .updates("by_seen")
        .during(
            0,
            100,
            t ->
                t.insert(
                    "devices (serial_number, seen_at)",
                    row -> List.of("'device-" + (10_000_000 + row) + "'", t.timeOf(row))))
        .client(
            t ->
                t.execute(
                    "UPDATE devices SET seen_at = %s WHERE id IN (%s)",
                    t.now(), t.randomRows(400, 0, 100 * Tick.ROWS)));
  }

  /** Nine messages in ten were purged once, and the table has grown since. */
  static Mix messages(Engine engine) {
    return new Mix(engine, "messages", GROWING)
        .columns("id {serial} PRIMARY KEY, token {uuid}, sent_at {time}, folder INT", DELETES)
        .index("by_token", "token", DELETES)
        .index("by_time", "sent_at", DELETES)
        .client(
            t ->
                t.insert(
                    "messages (token, sent_at, folder)",
                    row -> List.of(t.randomUuid(), t.timeOf(row), t.random(10))))
        .once(
            200, t -> t.execute("DELETE FROM messages WHERE folder > 0 AND id <= %d", t.lastRow(0)))
        .future(30);
  }

  /** A closed year, of which four invoices in five were then moved elsewhere. */
  static Mix invoices(Engine engine) {
    return new Mix(engine, "invoices", STATIC)
        .columns("id {serial} PRIMARY KEY, token {uuid}, issued_at {time}, region INT", DELETES)
        .index("by_token", "token", DELETES)
        .index("by_time", "issued_at", DELETES)
        .during(
            0,
            150,
            t ->
                t.insert(
                    "invoices (token, issued_at, region)",
                    row -> List.of(t.randomUuid(), t.timeOf(row), t.random(5))))
        .once(150, t -> t.execute("DELETE FROM invoices WHERE region > 0"));
  }

  /** A rolling window, on which someone has turned autovacuum off. */
  static Mix outbox() {
    return new Mix(Engine.POSTGRES, "outbox", LEAKING)
        .columns("id {serial} PRIMARY KEY, queued_at {time}", DEAD_ENTRIES)
        .index("by_time", "queued_at", DEAD_ENTRIES)
        .sql("ALTER TABLE outbox SET (autovacuum_enabled = off)")
        .client(t -> t.insert("outbox (queued_at)", row -> List.of(t.timeOf(row))))
        .client(t -> t.execute("DELETE FROM outbox WHERE id <= %d", t.lastRow(50)));
  }

  /** An index of few values that grew without deduplication, as one from version 12 did. */
  static Mix visits() {
    return new Mix(Engine.POSTGRES, "visits", GROWING)
        .columns("id {serial} PRIMARY KEY, country VARCHAR(20)", HEALTHY)
        .index("by_country", "country", NOT_DEDUPLICATED)
        .sql("ALTER INDEX by_country SET (deduplicate_items = off)")
        .client(t -> t.insert("visits (country)", row -> List.of("'country-" + t.random(20) + "'")))
        .once(
            Workload.HISTORY - 1,
            t -> t.execute("ALTER INDEX by_country RESET (deduplicate_items)"));
  }
}
