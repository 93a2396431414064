package org.leafbench.engine.h2.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.h2.util.StringUtils;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;

/**
 * H2 has no statement that rebuilds an index. An ordinary one is replaced by a new one, which is
 * made before the old one goes. H2 will not drop a table's own tree or the index of a constraint,
 * but it copies the table and builds all its indexes anew whenever a column is added or dropped.
 */
final class H2Cures implements Cures {
  /** Short enough to leave room for a suffix within H2's 256 characters. */
  private static final int LONGEST_STEM = 200;

  private final H2Schema schema;
  private final H2Schema.Index index;
  private final boolean in14;
  private final List<String> columns;
  private final Optional<H2Schema.Declaration> declaration;

  H2Cures(H2Schema schema, H2Schema.Index index, FileFormat format) {
    in14 = format == FileFormat.H2_1_4;
    this.schema = schema;
    this.index = index;
    columns = schema.columns(index.table()).stream().map(H2Schema.Column::name).toList();
    declaration = schema.replaceable(index);
  }

  @Override
  public Script rebuild() {
    return replace(index.key()).orElseGet(this::copyTable);
  }

  /** Compaction copies each page as it is. */
  @Override
  public boolean isRefilledWithItsFile() {
    return false;
  }

  private Script copyTable() {
    Optional<String> obstacle =
        in14
            ? Optional.of("leafbench does not know what H2 1.4 carries over")
            : TableCopy.obstacle(index.table(), schema.statements());
    if (obstacle.isPresent()) {
      return Script.refused(
          "H2 could only rebuild this index by copying its table, which is not safe here because "
              + obstacle.get()
              + ".");
    }
    String alter = "ALTER TABLE " + qualified(index.table().name());
    String spare = quoted(unused("LEAFBENCH_SPARE", columns));
    return Script.of(
            List.of(
                alter + " ADD COLUMN " + spare + " BOOLEAN INVISIBLE;",
                alter + " DROP COLUMN " + spare + ";"),
            "H2 cannot drop this index, so each statement locks the table and copies it with all"
                + " its indexes.")
        .withEffect("The indexes of constraints get new names.")
        .withEffect(schema.rowsOf(index).key().isEmpty() ? "Each row gets a new _ROWID_." : "")
        .withCleanUp(
            "After a failure, drop the column %s and any table named %s_COPY_*."
                .formatted(spare, index.table().name()));
  }

  @Override
  public Optional<Script> reverse(int part) {
    if (declaration.isEmpty()) {
      return Optional.empty();
    }
    List<H2Schema.KeyColumn> key = new ArrayList<>(index.key());
    H2Schema.KeyColumn old = key.get(part);
    key.set(part, new H2Schema.KeyColumn(old.position(), !old.descending(), !old.nullsLast()));
    return replace(key).map(script -> script.withQueries(orderings().afterReversing(part)));
  }

  @Override
  public Optional<Script> lead(int part) {
    List<H2Schema.KeyColumn> key = new ArrayList<>(index.key());
    key.add(0, key.remove(part));
    return replace(key).map(script -> script.withQueries(orderings().afterLeading(part)));
  }

  /** Entries end in the row key, but H2's planner sorts by the declared columns alone. */
  private Orderings orderings() {
    return new Orderings(
        index.key().stream()
            .map(each -> new Orderings.Sorted(columns.get(each.position()), each.descending()))
            .toList());
  }

  /**
   * The old index is dropped only if the new one is there. The new one's name depends on its key,
   * so that what another script has left behind cannot pass for it.
   */
  private Optional<Script> replace(List<H2Schema.KeyColumn> key) {
    String stem = index.name().substring(0, Math.min(index.name().length(), LONGEST_STEM));
    String fresh =
        unused(
            "%s_NEW_%04X".formatted(stem, (index.name() + list(key)).hashCode() & 0xffff),
            schema.indexes().stream().map(H2Schema.Index::name).toList());
    // H2 1.4 lists an index once for each column, and under its table's schema.
    String drop =
        ("EXECUTE IMMEDIATE (SELECT %s%s FROM INFORMATION_SCHEMA.INDEXES WHERE %s = %s AND"
                + " INDEX_NAME = %s AND TABLE_NAME = %s);")
            .formatted(
                in14 ? "DISTINCT " : "",
                literal("DROP INDEX " + qualified(index.name())),
                in14 ? "TABLE_SCHEMA" : "INDEX_SCHEMA",
                literal(index.table().schema()),
                literal(fresh),
                literal(index.table().name()));
    String rename = "ALTER INDEX " + qualified(fresh) + " RENAME TO " + quoted(index.name()) + ";";
    return declaration.map(
        declared ->
            Script.of(
                    List.of(create(declared, qualified(fresh), key), drop, rename),
                    "Writes to the table wait while the new index is built.")
                .withCleanUp(
                    "If "
                        + quoted(fresh)
                        + " is left after a failure, run the last two lines again."));
  }

  private String create(H2Schema.Declaration declared, String name, List<H2Schema.KeyColumn> key) {
    int own = declared.keyColumns();
    String comment = declared.comment();
    return declared.keywords()
        + " "
        + name
        + " ON "
        + qualified(index.table().name())
        + (comment == null ? "" : " COMMENT " + literal(comment))
        + list(key.subList(0, own))
        + (own < key.size() ? " INCLUDE" + list(key.subList(own, key.size())) : "")
        + ";";
  }

  /** The place of nulls is always given, because its default is a setting of the session. */
  private String list(List<H2Schema.KeyColumn> key) {
    return key.stream()
        .map(
            column ->
                quoted(columns.get(column.position()))
                    + (column.descending() ? " DESC" : "")
                    + (column.nullsLast() ? " NULLS LAST" : " NULLS FIRST"))
        .collect(Collectors.joining(", ", " (", ")"));
  }

  private static String unused(String wanted, List<String> taken) {
    String name = wanted;
    for (int number = 2; taken.stream().anyMatch(name::equalsIgnoreCase); number++) {
      name = wanted + number;
    }
    return name;
  }

  private String qualified(String name) {
    return quoted(index.table().schema()) + "." + quoted(name);
  }

  private String literal(String text) {
    return in14 ? enclosed(text, "'") : StringUtils.quoteStringSQL(text);
  }

  private String quoted(String name) {
    return in14 ? enclosed(name, "\"") : StringUtils.quoteIdentifier(name);
  }

  /** H2 1.4 does not know the Unicode escapes in which the bundled one writes all but ASCII. */
  private static String enclosed(String text, String quote) {
    return quote + text.replace(quote, quote + quote) + quote;
  }
}
