package org.leafbench.engine.sqlite;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.workloads.BadInputException;
import org.sqlite.SQLiteConfig;

/** Reads a SQLite file that is opened read-only. Every table is a B-tree too. */
final class SqliteInspector implements Inspector {
  private static final int LEAF_HEADER_BYTES = 8;

  private final Connection connection;

  SqliteInspector(JdbcUrl url) throws SQLException {
    // The driver would carry out the pragmas among a URL's parameters, and probes for a missing
    // file.
    String file =
        url.toString().replaceFirst("(?i)^jdbc:sqlite:(file:(//)?)?", "").replaceFirst("\\?.*", "");
    if (!Files.isRegularFile(Path.of(file))) {
      throw new BadInputException("There is no file '" + file + "'. Write --url jdbc:sqlite:PATH.");
    }
    if (!isDatabase(Path.of(file))) {
      throw new BadInputException(
          "'" + file + "' is not a SQLite database, or is encrypted. Name a plain database file.");
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setBusyTimeout((int) Pools.CONNECT_TIMEOUT.toMillis());
    connection = Pools.connect("jdbc:sqlite:" + Path.of(file).toUri(), config.toProperties());
  }

  private static boolean isDatabase(Path file) throws SQLException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return "SQLite format 3"
          .startsWith(new String(bytes.readNBytes(15), StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new SQLException("Cannot read '" + file + "'. Check its permissions.", e);
    }
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  @Override
  public List<Index> indexes() throws SQLException {
    return Sql.list(
        connection,
        """
        SELECT tbl_name, name, rootpage FROM sqlite_schema
        WHERE type IN ('table', 'index') AND tbl_name NOT GLOB 'sqlite_*'
        """,
        row -> {
          String name = row.getString(2);
          return row.getLong(3) == 0
              ? new Index("main", row.getString(1), name, "a virtual table", null)
              : new Index("main", row.getString(1), name, "a B-tree", () -> read(name));
        });
  }

  @Override
  public List<String> notes() throws SQLException {
    long free = Sql.number(connection, "PRAGMA freelist_count");
    return free == 0
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "VACUUM would also give back %,d free pages, %,d KiB, which belong to no index.",
                free,
                free * Sql.number(connection, "PRAGMA page_size") / 1024));
  }

  private Survey read(String name) throws SQLException {
    Survey survey = new Survey("dbstat");
    // dbstat walks a tree from left to right.

    Sql.each(
        connection,
        "SELECT ncell, unused, pgsize FROM dbstat WHERE name = ? AND pagetype = 'leaf'",
        row ->
            survey.addNext(
                row.getInt(1),
                1 - row.getDouble(2) / (row.getInt(3) - LEAF_HEADER_BYTES),
                row.getInt(3)),
        name);
    // VACUUM packs each leaf until the next entry does not fit. On average half an entry stays
    // free, and more where a leaf holds only a few.
    double entries = Math.max(1, requireNonNull(survey.entries()));
    double entry = requireNonNullElse(survey.fill(), 0.0) * (double) survey.leaves() / entries;
    survey.rebuildsTo(entry == 0 ? 1 : Math.min(1 - entry / 2, Math.floor(1 / entry) * entry), 0);
    return survey;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
