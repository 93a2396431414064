package org.leafbench.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for an embedded database's files. Closing it removes it. */
public final class ScratchFolder implements AutoCloseable {
  private final Path path;

  public ScratchFolder() throws SQLException {
    try {
      path = Files.createTempDirectory("leafbench-");
    } catch (IOException e) {
      throw new SQLException(
          "Cannot make a temporary folder ("
              + e
              + "). Name another with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
          e);
    }
  }

  public Path resolve(String name) {
    return path.resolve(name).toAbsolutePath();
  }

  @Override
  public void close() throws SQLException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new SQLException("Cannot remove " + path + ": " + e, e);
    }
  }
}
