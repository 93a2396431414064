package org.leafbench.engine.h2.internal.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.h2.value.DataType;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.OutsideSpace;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;

/** Reads what the schema says of some tables: their trees, and the foreign keys between them. */
final class SurroundingsReader {
  /** H2's default. The URL of whichever connection opens the database may set another. */
  static final long CACHE_BYTES = 16 << 20;

  private final H2Schema schema;
  private final Set<H2Schema.Name> tables;

  private SurroundingsReader(H2Schema schema, List<Inspector.Index> chosen) {
    this.schema = schema;
    tables =
        chosen.stream()
            .map(index -> new H2Schema.Name(index.schema(), index.table()))
            .collect(Collectors.toSet());
  }

  /**
   * Reads the surroundings.
   *
   * @param deadBytes the file less its live pages, or 0 if that is not known
   */
  static Surroundings read(H2Store store, List<Inspector.Index> chosen, long deadBytes) {
    SurroundingsReader reader = new SurroundingsReader(store.schema(), chosen);
    OutsideSpace dead =
        new OutsideSpace(
            "dead chunks in " + store.file().getFileName(),
            deadBytes,
            "H2 appends each changed page to a new chunk, and reuses an old chunk only once no page"
                + " in it is live and RETENTION_TIME has passed, so bursts of writes leave the file"
                + " larger. SHUTDOWN COMPACT frees them, and closes every connection.");
    return new Surroundings(
        reader.trees(),
        reader.foreignKeys(),
        store.fileBytes(),
        CACHE_BYTES,
        true,
        deadBytes > 0 ? List.of(dead) : List.of());
  }

  private Map<IndexId, IndexFacts> trees() {
    Map<IndexId, IndexFacts> trees = new HashMap<>();
    for (H2Schema.Index index : schema.indexes()) {
      H2Schema.Name table = index.table();
      if (index.isStoredTree() && tables.contains(table)) {
        facts(index)
            .ifPresent(
                facts -> trees.put(new IndexId(table.schema(), table.name(), index.name()), facts));
      }
    }
    return trees;
  }

  private Optional<IndexFacts> facts(H2Schema.Index index) {
    if (index.kind() == H2Schema.Kind.ROWS) {
      Role role = index.key().isEmpty() ? Role.CONSTRAINT : Role.PRIMARY_KEY;
      return Optional.of(new IndexFacts(List.of(), List.of(), "", role, true, null, null, 0));
    }
    List<H2Schema.Column> columns;
    try {
      columns = schema.columns(index.table());
    } catch (IllegalStateException unknownType) {
      return Optional.empty();
    }
    List<Part> parts =
        index.key().stream().map(key -> part(key, columns.get(key.position()))).toList();
    int own = schema.keyColumns(index);
    List<Part> key = parts.subList(0, own);
    List<String> included = parts.stream().skip(own).map(Part::column).toList();
    return Optional.of(new IndexFacts(key, included, "", role(index, key), false, null, null, 0));
  }

  private static Part part(H2Schema.KeyColumn key, H2Schema.Column column) {
    return new Part(
        column.name(),
        (key.descending() ? "desc" : "asc") + (key.nullsLast() ? " nulls last" : ""),
        column.nullable(),
        DataType.isCharacterStringType(column.type().getValueType()));
  }

  private Role role(H2Schema.Index index, List<Part> key) {
    if (schema.isPrimaryKey(index)) {
      return Role.PRIMARY_KEY;
    }
    List<String> columns = key.stream().map(Part::column).toList();
    boolean needed =
        schema.constraints(index.table()).stream()
            .anyMatch(
                rule ->
                    rule.ownIndex().map(index.name()::equals).orElseGet(() -> rule.isOn(columns)));
    return needed || index.unique() ? Role.CONSTRAINT : Role.PLAIN;
  }

  private List<ForeignKey> foreignKeys() {
    return schema.constraints().stream()
        .flatMap(
            rule -> rule.parent().map(to -> new ForeignKey(rule.name(), rule.on(), to)).stream())
        .filter(key -> isChosen(key.from()) || isChosen(key.to()))
        .toList();
  }

  private boolean isChosen(TableColumns end) {
    return tables.contains(new H2Schema.Name(end.schema(), end.table()));
  }
}
