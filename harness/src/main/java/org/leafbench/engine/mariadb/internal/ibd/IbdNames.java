package org.leafbench.engine.mariadb.internal.ibd;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * The names of a file's indexes. MySQL 8 keeps each table's definition in a tree of the file, as
 * compressed JSON (the SDI, {@code dict0sdi.h}). Other files have only their own name, and ids.
 */
final class IbdNames {
  private static final Pattern ID = Pattern.compile("(?:^|;)id=(\\d+);");
  private static final Pattern ESCAPE = Pattern.compile("@([0-9a-f]{4})");

  /** A record's type, id, transaction, undo pointer and two lengths come before its JSON. */
  private static final int JSON_OFFSET = 33;

  private final Path path;
  private final Map<Long, IndexName> names = new HashMap<>();

  IbdNames(Path path) {
    this.path = path;
  }

  /** Learns the names in the file's dictionary. */
  void read(IbdFile file, IbdTree dictionary) throws SQLException {
    dictionary.eachLeaf(
        leaf -> {
          for (int origin : leaf.origins()) {
            if (!leaf.deleted(origin)) {
              learn(definition(file, leaf, origin));
            }
          }
        });
  }

  boolean knows(IbdTree tree) {
    return names.containsKey(tree.id());
  }

  /** Returns the index's name, or else makes one from its id and a file name like t#P#p0.ibd. */
  IndexName of(IbdTree tree) {
    IndexName known = names.get(tree.id());
    if (known != null) {
      return known;
    }
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\.ibd$", "");
    String[] parts = stem.split("(?i)#S?P#", -1);
    Path folder = path.getParent();
    // The folder is a schema only while the file is still in the server's data directory.
    boolean inSchema = folder != null && Files.exists(folder.resolve(parts[0] + ".frm"));
    return new IndexName(
        inSchema ? unescape(path.getName(path.getNameCount() - 2).toString()) : "",
        unescape(parts[0]),
        parts.length == 1 ? null : unescape(parts[parts.length - 1]),
        Long.toUnsignedString(tree.id()));
  }

  /** The server writes the table a-b as a@002db. */
  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static JsonNode definition(IbdFile file, IbdPage leaf, int origin) throws SQLException {
    try {
      return new ObjectMapper()
          .readTree(new InflaterInputStream(new ByteArrayInputStream(field(file, leaf, origin))))
          .path("dd_object");
    } catch (IOException | IndexOutOfBoundsException e) {
      throw IbdFile.damaged("The table's definition on page " + leaf.number() + " is unreadable");
    }
  }

  /** A length over 127 takes two bytes, whose second bit says that the value has its own pages. */
  private static byte[] field(IbdFile file, IbdPage leaf, int origin) throws SQLException {
    byte[] bytes = leaf.bytes().array();
    int first = bytes[origin - 6] & 0xFF;
    int length = first < 0x80 ? first : ((first & 0x3F) << 8) | (bytes[origin - 7] & 0xFF);
    boolean overflows = first >= 0xC0;
    int local = overflows ? length - IbdPage.REFERENCE_BYTES : length;
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    value.write(bytes, origin + JSON_OFFSET, local);
    long next = overflows ? leaf.unsigned(origin + JSON_OFFSET + local + 4) : IbdPage.NONE;
    Set<Long> seen = new HashSet<>();
    while (next != IbdPage.NONE && seen.add(next)) {
      IbdPage part = file.page(next);
      value.write(part.bytes().array(), 46, part.bytes().getInt(38));
      next = part.unsigned(42);
    }
    return value.toByteArray();
  }

  private void learn(JsonNode table) {
    for (JsonNode index : table.path("indexes")) {
      name(table, null, index, index);
    }
    table.path("partitions").forEach(partition -> learnPartition(table, partition));
  }

  private void learnPartition(JsonNode table, JsonNode partition) {
    for (JsonNode part : partition.path("indexes")) {
      JsonNode index = table.path("indexes").path(part.path("index_opx").asInt());
      name(table, partition.path("name").asText(), index, part);
    }
    partition.path("subpartitions").forEach(each -> learnPartition(table, each));
  }

  private void name(JsonNode table, @Nullable String partition, JsonNode index, JsonNode stored) {
    Matcher id = ID.matcher(stored.path("se_private_data").asText());
    if (id.find()) {
      String name = index.path("name").asText();
      names.put(
          Long.parseUnsignedLong(id.group(1)),
          new IndexName(
              table.path("schema_ref").asText(),
              table.path("name").asText(),
              partition,
              name.equals("PRIMARY") && index.path("hidden").asBoolean()
                  ? IndexName.HIDDEN
                  : name));
    }
  }
}
