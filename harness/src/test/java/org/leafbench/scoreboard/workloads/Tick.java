package org.leafbench.scoreboard.workloads;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What one client of a {@link Mix} can do in one tick. Its chance is the same in every copy. */
final class Tick {
  /** The rows that arrive in a tick. Rows are numbered from 1, as their serial ids are. */
  static final int ROWS = 200;

  private static final int ATTEMPTS = 5;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("''yyyy-MM-dd HH:mm:ss.SSSSSS''").withZone(ZoneOffset.UTC);

  private final Connection connection;
  private final int number;
  private final Instant origin;
  private final SplittableRandom chance;

  Tick(Connection connection, int client, int number, Instant origin) {
    this.connection = connection;
    this.number = number;
    this.origin = origin;
    this.chance = new SplittableRandom(((long) client << 32) + number);
  }

  int number() {
    return number;
  }

  /** The last row that had arrived so many ticks before this one began. */
  long lastRow(int ticksAgo) {
    return (long) (number - ticksAgo) * ROWS;
  }

  /** The time at which a row arrives, as SQL. */
  String timeOf(long row) {
    return TIME.format(origin.plusNanos(row * (1_000_000_000 / ROWS)));
  }

  String now() {
    return timeOf(lastRow(0));
  }

  int random(int bound) {
    return chance.nextInt(bound);
  }

  String randomUuid() {
    return uuid(chance);
  }

  /** A random UUID that is the same for the same seed. */
  static String uuidOf(long seed) {
    return uuid(new SplittableRandom(~seed));
  }

  private static String uuid(SplittableRandom bits) {
    long high = bits.nextLong() & ~0xF000L | 0x4000L;
    return "'" + new UUID(high, bits.nextLong() >>> 2 | Long.MIN_VALUE) + "'";
  }

  /** A list for {@code IN}, of rows after the first number and up to the second. */
  String randomRows(int count, long after, long last) {
    return chance
        .longs(count, after + 1, last + 1)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(", "));
  }

  /** Inserts this tick's rows, given the values of each by its number. */
  void insert(String into, LongFunction<List<Object>> values) throws SQLException {
    String rows =
        LongStream.rangeClosed(lastRow(0) + 1, lastRow(0) + ROWS)
            .mapToObj(values)
            .map(
                row -> row.stream().map(String::valueOf).collect(Collectors.joining(",", "(", ")")))
            .collect(Collectors.joining(","));
    execute("INSERT INTO %s VALUES %s", into, rows);
  }

  /** Runs a statement, and again if it loses in a deadlock, as an application would. */
  void execute(String format, Object... arguments) throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(String.format(Locale.ROOT, format, arguments));
        return;
      } catch (SQLException e) {
        if (attempt == ATTEMPTS || !String.valueOf(e.getSQLState()).startsWith("40")) {
          throw e;
        }
      }
    }
  }
}
