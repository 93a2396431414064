package org.leafbench.explain.internal.cures;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.explain.internal.reading.Reading;

/**
 * What a change of one column touches beyond its index.
 *
 * @param copies the table and its other indexes, where they hold the column too
 * @param foreignKeys those that refer to the column
 * @param reference the foreign key by which the column itself refers to another, if there is one
 */
public record KeyReach(
    List<String> copies, List<ForeignKey> foreignKeys, Optional<ForeignKey> reference) {
  public static final KeyReach NONE = new KeyReach(List.of(), List.of(), Optional.empty());

  /** Takes a column of the index's key, counting from 0. */
  public static KeyReach of(Reading reading, int part) {
    Surroundings around = reading.surroundings();
    IndexId index = IndexId.of(reading.name());
    IndexFacts facts = around.of(index);
    if (part >= facts.key().size()) {
      return NONE;
    }
    String column = facts.key().get(part).column();
    Predicate<TableColumns> has =
        end -> index.isOn(end.schema(), end.table()) && end.columns().contains(column);
    return new KeyReach(
        Stream.concat(
                Stream.of("the table").filter(unused -> !facts.holdsRows()),
                around
                    .beside(index)
                    .filter(other -> holds(other.getValue(), column, facts.holdsRows()))
                    .map(other -> other.getKey().name())
                    .sorted())
            .toList(),
        around.foreignKeys().stream().filter(key -> has.test(key.to())).toList(),
        around.foreignKeys().stream().filter(key -> has.test(key.from())).findFirst());
  }

  /** A partial index holds an unknown share of the rows, and is left out. */
  private static boolean holds(IndexFacts other, String column, boolean carried) {
    return !other.holdsRows()
        && other.condition().isEmpty()
        && (carried || other.columns().contains(column) || other.included().contains(column));
  }

  /** Returns the reach of a change that leaves the column's values as wide as they are. */
  KeyReach atSameWidth() {
    return new KeyReach(List.of(), foreignKeys, reference);
  }
}
