package org.leafbench.engine.h2;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.workloads.BadInputException;

/** Reads an H2 file that is opened read-only, in this process. */
final class H2Inspector implements Inspector {
  private static final int ALREADY_OPEN = 90_020;

  private final Connection connection;

  H2Inspector(JdbcUrl url) throws SQLException {
    String[] parts = url.toString().split(";", -1);
    if (parts[0].matches("(?i)jdbc:h2:(tcp|ssl|mem):.*")) {
      throw new BadInputException(
          "H2's pages can only be read from its file. Write --url jdbc:h2:./PATH, for a copy if the"
              + " database is in use.");
    }
    // Other settings, such as INIT and AUTO_SERVER, are the application's and may want to write.
    String kept =
        Arrays.stream(parts)
            .skip(1)
            .filter(
                setting ->
                    setting.matches(
                        "(?i)\\s*(USER|CIPHER|MODE|NON_KEYWORDS|DATABASE_TO_\\w+|CASE_INSENSITIVE_IDENTIFIERS)\\s*=.*"))
            .map(setting -> ";" + setting)
            .collect(joining());
    String file =
        parts[0]
            .substring("jdbc:h2:".length())
            .replaceFirst("^file:", "")
            .replaceFirst("\\.mv\\.db$", "");
    String place = file.startsWith("~") ? file : Path.of(file).toAbsolutePath().toString();
    if (!place.startsWith("~") && !Files.isRegularFile(Path.of(place + ".mv.db"))) {
      throw new BadInputException(
          "There is no file '" + place + ".mv.db'. Write --url jdbc:h2:PATH.");
    }
    try {
      connection =
          Pools.connect(
              "jdbc:h2:"
                  + place
                  + kept
                  + ";ACCESS_MODE_DATA=r;IFEXISTS=TRUE;TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE",
              url.passwords(password -> password.replaceAll("\\\\(.)", "$1")));
    } catch (SQLException e) {
      if (e.getCause() instanceof SQLException cause && cause.getErrorCode() == ALREADY_OPEN) {
        throw new SQLException(
            place + " is open in another process. Close it there, or inspect a copy.", e);
      }
      throw e;
    }
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  @Override
  public List<Index> indexes() throws SQLException {
    return H2Pages.indexes(connection);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
