package org.leafbench.engine.h2;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.h2.util.StringUtils;
import org.leafbench.engine.internal.CureSql;
import org.leafbench.engine.internal.Script;

/**
 * H2 has no statement that rebuilds an index. An ordinary one is replaced by a new one, which is
 * made before the old one goes. H2 will not drop a table's own tree or the index of a constraint,
 * but it copies the table and builds all its indexes anew whenever a column is added or dropped.
 */
final class H2CureSql implements CureSql {
  /** Short enough to leave room for a suffix within H2's 256 characters. */
  private static final int LONGEST_STEM = 200;

  private final H2Schema schema;
  private final H2Schema.Index index;
  private final List<String> columns;
  private final Optional<H2Schema.Declaration> declaration;

  H2CureSql(H2Schema schema, H2Schema.Index index) {
    this.schema = schema;
    this.index = index;
    columns = schema.columns(index.table()).stream().map(H2Schema.Column::name).toList();
    declaration = schema.replaceable(index);
  }

  @Override
  public Script rebuild() {
    return replace(index.key()).orElseGet(() -> Script.of(copyTable().lines().toList(), locks()));
  }

  private String copyTable() {
    String alter = "ALTER TABLE " + qualified(index.table().name());
    String spare = quoted(unused("SPARE", columns));
    return alter
        + " ADD COLUMN "
        + spare
        + " BOOLEAN INVISIBLE;\n"
        + alter
        + " DROP COLUMN "
        + spare
        + ";";
  }

  private String locks() {
    return declaration.isPresent()
        ? "Writes to the table wait while the new index is built."
        : "H2 cannot drop this index, so each statement locks the table and copies it with all its"
            + " indexes. Those that H2 named get new names.";
  }

  @Override
  public Optional<Script> reverse(int part) {
    if (declaration.isEmpty()) {
      return Optional.empty();
    }
    List<H2Schema.KeyColumn> key = new ArrayList<>(index.key());
    H2Schema.KeyColumn old = key.get(part);
    key.set(part, new H2Schema.KeyColumn(old.position(), !old.descending(), !old.nullsLast()));
    return replace(key);
  }

  @Override
  public Optional<Script> lead(int part) {
    List<H2Schema.KeyColumn> key = new ArrayList<>(index.key());
    key.add(0, key.remove(part));
    return replace(key);
  }

  private Optional<Script> replace(List<H2Schema.KeyColumn> key) {
    String stem = index.name().substring(0, Math.min(index.name().length(), LONGEST_STEM));
    String fresh =
        qualified(
            unused(stem + "_NEW", schema.indexes().stream().map(H2Schema.Index::name).toList()));
    return declaration.map(
        declared ->
            Script.of(
                List.of(
                    create(declared, fresh, key),
                    "DROP INDEX " + qualified(index.name()) + ";",
                    "ALTER INDEX " + fresh + " RENAME TO " + quoted(index.name()) + ";"),
                locks()));
  }

  private String create(H2Schema.Declaration declared, String name, List<H2Schema.KeyColumn> key) {
    int own = declared.keyColumns();
    String comment = declared.comment();
    return declared.keywords()
        + " "
        + name
        + " ON "
        + qualified(index.table().name())
        + (comment == null ? "" : " COMMENT " + StringUtils.quoteStringSQL(comment))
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

  private static String quoted(String name) {
    return StringUtils.quoteIdentifier(name);
  }
}
