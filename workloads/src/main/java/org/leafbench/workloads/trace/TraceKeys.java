package org.leafbench.workloads.trace;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.KnownOrder;
import org.leafbench.workloads.internal.key.RecordedKeys;
import org.leafbench.workloads.internal.key.RowSorter;
import org.leafbench.workloads.internal.key.Values;

/** All the keys of a trace: their ranks, the index that suits them, and their rows under any. */
final class TraceKeys implements RecordedKeys {
  private final IntFunction<String> places;
  private final List<TypedColumn> columns;
  private final @Nullable Boolean nullsFirst;
  private final boolean hasNulls;
  private final int[] ranks;
  private final int duplicates;
  private final KnownOrder known;
  private final @Nullable Operations operations;
  private @Nullable List<KeyPart> ownParts;

  /** Sorts the keys. Those of deletes are then dropped from the columns. */
  TraceKeys(
      String name,
      List<KeyColumn> key,
      @Nullable OperationColumn kinds,
      LineNumbers lines,
      @Nullable Boolean nullsFirst) {
    List<RowSorter.Column> order = key.stream().map(KeyColumn::order).toList();
    RowSorter sorted = new RowSorter(order, lines.size(), Boolean.TRUE.equals(nullsFirst));
    BitSet repeats;
    if (kinds == null) {
      this.ranks = sorted.ranks();
      repeats = sorted.repeats();
      this.duplicates = repeats.cardinality();
      this.operations = null;
    } else {
      OperationColumn.Matched matched =
          kinds.match(
              sorted,
              lines,
              (delete, insert) -> key.forEach(each -> each.checkSpelling(delete, insert, lines)));
      this.ranks = matched.ranks();
      this.duplicates = matched.duplicates();
      repeats = matched.repeats();
      this.operations = matched.operations();
      key.forEach(column -> column.drop(kinds.deletes()));
    }
    LineNumbers inserts = kinds == null ? lines : lines.without(kinds.deletes());
    this.places = row -> name + ": line " + inserts.of(row);
    this.columns = key.stream().map(column -> column.typed(places)).toList();
    this.known =
        new KnownOrder(
            key.stream().map(KeyColumn::order).toList(), Boolean.TRUE.equals(nullsFirst), repeats);
    this.hasNulls = order.stream().anyMatch(RowSorter.Column::nullable);
    this.nullsFirst = hasNulls ? nullsFirst : null;
  }

  /** Returns each key's place in sorted order. Equal keys keep their order. */
  int[] ranks() {
    return ranks;
  }

  /** Counts the keys that equal one that is live when they go in. */
  int duplicates() {
    return duplicates;
  }

  /** Counts the inserts of a key that had been there and was gone. */
  private int returns() {
    return known.repeats().cardinality() - duplicates;
  }

  @Override
  public Optional<Operations> operations() {
    return Optional.ofNullable(operations);
  }

  Optional<String> noteOnOperations() {
    return operations()
        .map(
            all ->
                String.format(
                    Locale.ROOT,
                    "operations: inserts %,d, deletes %,d, vacuums %,d. Keys that come back %,d,"
                        + " live at the end %,d.",
                    ranks.length,
                    all.deletes(),
                    all.vacuums().size(),
                    returns(),
                    ranks.length - all.deletes()));
  }

  @Override
  public KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind) {
    IndexKind suited = duplicates > 0 || hasNulls ? IndexKind.SECONDARY : IndexKind.PRIMARY;
    IndexKind settled = Objects.requireNonNullElse(kind, suited);
    if (key == null) {
      return ownDesign(kind, settled);
    }
    if (key.isRank()) {
      if (kind != null && kind != IndexKind.PRIMARY) {
        throw new BadInputException(
            "--key rank makes a trace's keys one primary key, so --index-kind "
                + kind
                + " does not apply. Leave out one of them.");
      }
      return key;
    }
    if (key.size() != columns.size()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the key has %d %s, but --key '%s' has %d. Give --key one type for each of"
                  + " --columns.",
              places.apply(0),
              columns.size(),
              columns.size() == 1 ? "column" : "columns",
              key,
              key.size()));
    }
    return key.as(settled);
  }

  private KeyDesign ownDesign(@Nullable IndexKind asked, IndexKind settled) {
    boolean unique = duplicates == 0 && !hasNulls;
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      if (asked == null || (asked == IndexKind.PRIMARY && unique)) {
        return KeyDesign.RANK;
      }
      throw new BadInputException(
          places.apply(0)
              + ": "
              + obstacle.get()
              + ", so the keys can only be ranks, in a primary key. Leave out --index-kind.");
    }
    // As ranks, a key that comes back would be another key to an engine.
    if (isOneInteger() && unique && returns() == 0 && settled == IndexKind.PRIMARY) {
      return KeyDesign.RANK;
    }
    return new KeyDesign(ownParts(), settled);
  }

  private synchronized List<KeyPart> ownParts() {
    if (ownParts == null) {
      ownParts = columns.stream().map(TypedColumn::ownType).toList();
    }
    return ownParts;
  }

  private boolean isOneInteger() {
    return columns.size() == 1 && columns.get(0).isInteger();
  }

  private Optional<String> obstacle() {
    return columns.size() > KeyDesign.MAX_PARTS
        ? Optional.of("the key has more than " + KeyDesign.MAX_PARTS + " columns")
        : columns.stream().flatMap(column -> column.obstacle().stream()).findFirst();
  }

  @Override
  public Optional<String> noteOnDesign(@Nullable IndexKind kind) {
    KeyDesign own = design(null, kind);
    if (own.isRank()) {
      return obstacle()
          .map(
              reason ->
                  "caution: engines and twins get these keys as one unique integer column, because "
                      + reason
                      + ". An index on their real values can be far fuller or emptier; inspect"
                      + " measures it.");
    }
    return Optional.of(
        "the trace's values suggest --key '"
            + own
            + "' --index-kind "
            + own.kind()
            + ", which SQL engines and their twins use. Give those flags if your index differs.");
  }

  @Override
  public KeyRows rows(KeyDesign design, Keys batches) {
    List<Values> values =
        IntStream.range(0, columns.size())
            .mapToObj(part -> columns.get(part).as(design.part(part).type()))
            .toList();
    return new KeyRows(design, values, batches, nullsFirst, places, Operations.NONE, known);
  }
}
