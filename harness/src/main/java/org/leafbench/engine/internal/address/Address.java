package org.leafbench.engine.internal.address;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.workloads.BadInputException;

/** Where a database is, as a user wrote it: on a server, or in a file. */
public sealed interface Address permits ServerAddress, Address.File {
  /** Reads an address. It is empty for a JDBC URL of a file, which only its engine can read. */
  static Optional<Address> parse(String text, Map<String, String> environment) {
    if (text.startsWith("file:")) {
      return Optional.of(File.ofUri(text));
    }
    Optional<Address> server = ServerAddress.parse(text, environment).map(Address.class::cast);
    return server.isPresent() || text.startsWith("jdbc:") ? server : Optional.of(File.of(text, ""));
  }

  /**
   * A file, which is known by its first bytes.
   *
   * @param query what followed the question mark of a {@code file:} URI; else empty
   * @param head up to 128 KiB, one character for each byte
   */
  record File(Path path, String query, String head) implements Address {
    private static final int HEAD_BYTES = 128 * 1024;
    private static final Pattern URI =
        Pattern.compile("(?s)file:(?://(?:localhost)?(?=/))?([^?#]*)(?:\\?([^#]*))?.*");

    private static File ofUri(String uri) {
      Matcher parts = URI.matcher(uri);
      if (!parts.matches()) {
        throw new IllegalArgumentException(uri);
      }
      return of(ServerAddress.decode(parts.group(1)), parts.group(2) == null ? "" : parts.group(2));
    }

    private static File of(String written, String query) {
      Path path = Path.of(written);
      String name = "'" + Redaction.hide(written) + "'";
      if (!Files.isRegularFile(path)) {
        throw new BadInputException(
            (Files.isDirectory(path) ? name + " is a folder." : "There is no file " + name + ".")
                + " Name a database file, or a server as in KIND://USER@HOST/DATABASE.");
      }
      try (InputStream bytes = Files.newInputStream(path)) {
        return new File(path, query, new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1));
      } catch (IOException e) {
        throw new BadInputException("Cannot read " + name + ". Check its permissions.", e);
      }
    }

    /** Returns the file's first bytes. */
    public byte[] firstBytes() {
      return head.getBytes(ISO_8859_1);
    }

    @Override
    public String toString() {
      return path.toString();
    }
  }
}
