package org.leafbench.engine.mariadb.internal.connect;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.mariadb.internal.format.IbdFormat;
import org.leafbench.workloads.BadInputException;

/** A tablespace as an engine's URL, such as {@code jdbc:mysql:file:///backup/orders.ibd}. */
public final class IbdAddress {
  private static final String MARIADB = "jdbc:mariadb:";

  private IbdAddress() {}

  /** Gives a file in MariaDB's own format to that engine, and any other to MySQL. */
  static Optional<JdbcUrl> locate(Address.File file, String prefix) {
    // Without an equals sign, no part of a file's name is taken for a password.
    String uri = file.path().toUri().toString().replace("=", "%3D");
    return IbdFormat.of(ByteBuffer.wrap(file.firstBytes()))
        .filter(format -> format.fullCrc32() == prefix.equals(MARIADB))
        .map(format -> new JdbcUrl(prefix + uri, null));
  }

  /** Returns the file that a URL names, or nothing if it names a server. */
  public static Optional<Path> file(JdbcUrl url) {
    String uri = url.toString().replaceFirst("^jdbc:\\w+:", "");
    try {
      return uri.startsWith("file:") ? Optional.of(Path.of(URI.create(uri))) : Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(url + " names no file. Give the file's path alone.", e);
    }
  }
}
