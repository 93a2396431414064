package org.leafbench.engine.h2.internal.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.workloads.BadInputException;

/** What an H2 URL says about a file. Settings such as INIT and AUTO_SERVER have no effect. */
final class H2Address {
  private static final String SUFFIX = ".mv.db";

  private final Path file;
  private final Map<String, String> settings = new HashMap<>();
  private final @Nullable String password;

  H2Address(JdbcUrl url) {
    String[] parts = url.toString().split(";", -1);
    if (parts[0].matches("(?i)jdbc:h2:(tcp|ssl|mem):.*")) {
      throw new BadInputException(
          "H2's pages can only be read from its file. Write --url jdbc:h2:./PATH, for a copy if the"
              + " database is in use.");
    }
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].toUpperCase(Locale.ROOT).split("=", 2);
      settings.put(pair[0].strip(), pair[pair.length - 1].strip());
    }
    file = locate(parts[0].substring("jdbc:h2:".length()).replaceFirst("^file:", ""));
    password = url.passwords(text -> text.replaceAll("\\\\(.)", "$1")).getProperty("password");
  }

  private static Path locate(String written) {
    String name =
        written.matches("~([/\\\\].*)?")
            ? System.getProperty("user.home") + written.substring(1)
            : written;
    Path usual = Path.of(name.endsWith(SUFFIX) ? name : name + SUFFIX).toAbsolutePath();
    if (Files.isRegularFile(usual)) {
      return usual;
    }
    // A copy may have any name, such as app.mv.db.bak.
    if (Files.isRegularFile(Path.of(name))) {
      return Path.of(name).toAbsolutePath();
    }
    Path pageStore = Path.of(name + ".h2.db").toAbsolutePath();
    if (Files.isRegularFile(pageStore)) {
      return pageStore;
    }
    throw new BadInputException("There is no file '" + usual + "'. Write --url jdbc:h2:PATH.");
  }

  Path file() {
    return file;
  }

  /** Returns the file's key: H2's password is that, a space, and the user's password. */
  char[] fileKey() {
    if (password == null) {
      throw new BadInputException(
          file + " is encrypted. Set " + JdbcUrl.PASSWORD_VARIABLE + " to the file's password.");
    }
    char[] key = password.split(" ", 2)[0].toCharArray();
    // H2's SQL layer hands the store only the low byte of each character (Store.decodePassword).
    for (int i = 0; i < key.length; i++) {
      key[i] = (char) (key[i] & 0xff);
    }
    return key;
  }

  /** Returns the memory at which a page splits, if the URL tells. The file does not record it. */
  OptionalInt splitMemory() {
    if (isOn("COMPRESS")) {
      return OptionalInt.of(PageFormat.COMPRESSED_SPLIT_MEMORY);
    }
    String size = settings.get("PAGE_SIZE");
    if (size == null) {
      return settings.containsKey("COMPRESS")
          ? OptionalInt.of(PageFormat.SPLIT_MEMORY)
          : OptionalInt.empty();
    }
    if (!size.matches("[1-9]\\d{0,8}")) {
      throw new BadInputException("PAGE_SIZE must be a number of bytes, such as 16384.");
    }
    // The store's default cache lets no page be larger.
    return OptionalInt.of(Math.min(Integer.parseInt(size), PageFormat.COMPRESSED_SPLIT_MEMORY));
  }

  boolean isOn(String setting) {
    return settings.getOrDefault(setting, "").matches("TRUE|T|YES|Y|1");
  }
}
