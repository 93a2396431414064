package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.workloads.BadInputException;

/**
 * The database file that a URL names. Of the URL's parameters only {@code immutable} counts: the
 * driver would carry out the pragmas among them.
 *
 * @param path with links resolved, since SQLite keeps its other files beside the real one
 * @param immutable whether the user promises that nothing writes to the file
 */
public record SqliteAddress(Path path, boolean immutable) {
  private static final Pattern IMMUTABLE =
      Pattern.compile("(?i)[?&]immutable=(0*[1-9]\\d*|true|yes|on)(&|#|$)");

  public static SqliteAddress of(JdbcUrl url) throws SQLException {
    String address = url.toString().replaceFirst("(?i)^jdbc:sqlite:", "");
    String name = address.replaceFirst("\\?.*", "");
    if (name.regionMatches(true, 0, "file:", 0, 5)) {
      // As in SQLite, a plus is no space, and a percent sign that escapes nothing is itself.
      String escaped =
          name.replaceFirst("(?i)^file:(//(localhost(?=/))?)?", "")
              .replaceFirst("#.*", "")
              .replaceAll("%(?!\\p{XDigit}{2})", "%25")
              .replace("+", "%2B");
      name = URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }
    if (name.contains("\0") || !Files.isRegularFile(Path.of(name))) {
      throw new BadInputException("There is no file '" + name + "'. Write --url jdbc:sqlite:PATH.");
    }
    try (InputStream bytes = Files.newInputStream(Path.of(name))) {
      String start = new String(bytes.readNBytes(15), StandardCharsets.US_ASCII);
      if (!"SQLite format 3".startsWith(start)) {
        throw new BadInputException(
            "'"
                + name
                + "' is not a SQLite database, or is encrypted. Name a plain database file.");
      }
      return new SqliteAddress(Path.of(name).toRealPath(), IMMUTABLE.matcher(address).find());
    } catch (IOException e) {
      throw new SQLException("Cannot read '" + name + "'. Check its permissions.", e);
    }
  }

  Path log() {
    return Path.of(path + "-wal");
  }

  Path sharedMemory() {
    return Path.of(path + "-shm");
  }

  /** Tells whether there is a log with more than its header. */
  public boolean hasFrames() {
    return log().toFile().length() > WriteAheadLog.HEADER;
  }
}
