package org.leafbench.engine.h2.internal.scratch;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.LongConsumer;
import javax.sql.DataSource;
import org.h2.engine.Constants;
import org.leafbench.engine.ScratchFolder;

/** Reads a scratch table through H2's SQL layer. */
record TableReads(DataSource pool, String table) {
  /** H2 would otherwise gather the whole result first, and answer a repeated query from that. */
  void scan(LongConsumer keys) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("SET LAZY_QUERY_EXECUTION TRUE");
      try (ResultSet rows = statement.executeQuery("SELECT k1 FROM " + table + " ORDER BY k1")) {
        while (rows.next()) {
          keys.accept(rows.getLong(1));
        }
      } finally {
        statement.execute("SET LAZY_QUERY_EXECUTION FALSE");
      }
    }
  }

  int lookUp(long... keys) throws SQLException {
    int found = 0;
    try (Connection connection = pool.getConnection();
        PreparedStatement query =
            connection.prepareStatement("SELECT k1 FROM " + table + " WHERE k1 = ?")) {
      for (long key : keys) {
        query.setLong(1, key);
        try (ResultSet rows = query.executeQuery()) {
          found += rows.next() ? 1 : 0;
        }
      }
    }
    return found;
  }

  /** A backup is a zip archive of the file, taken while H2 reuses none of its space. */
  void copyFileTo(Path copy) throws SQLException, IOException {
    try (ScratchFolder folder = new ScratchFolder();
        Connection connection = pool.getConnection();
        PreparedStatement backup = connection.prepareStatement("BACKUP TO ?")) {
      Path archive = folder.resolve("backup.zip");
      backup.setString(1, archive.toString());
      backup.execute();
      try (FileSystem zip = FileSystems.newFileSystem(archive)) {
        Files.copy(zip.getPath(H2Database.FILE_NAME + Constants.SUFFIX_MV_FILE), copy);
      }
    }
  }
}
