package org.leafbench.workloads.internal.key;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/**
 * An index's definition, as {@code --key} and {@code --index-kind} give it.
 *
 * @param isRank whether each key is simply its rank, stored as one unique BIGINT
 */
public record KeyDesign(List<KeyPart> parts, IndexKind kind, boolean isRank) {
  public static final KeyDesign RANK =
      new KeyDesign(List.of(KeyPart.of(ValueType.BIGINT)), IndexKind.PRIMARY, true);

  /** The most columns that every engine allows. */
  public static final int MAX_PARTS = 16;

  public KeyDesign {
    parts = List.copyOf(parts);
    if (parts.size() > MAX_PARTS) {
      throw new BadInputException(
          "A key has at most " + MAX_PARTS + " columns, not " + parts.size() + ".");
    }
  }

  public KeyDesign(List<KeyPart> parts, IndexKind kind) {
    this(parts, kind, false);
  }

  /** Reads the value of {@code --key}, as a primary key. */
  public static KeyDesign parse(String text) {
    return text.strip().equalsIgnoreCase(RANK.toString())
        ? RANK
        : new KeyDesign(
            Arrays.stream(text.split(",", -1)).map(KeyPart::parse).toList(), IndexKind.PRIMARY);
  }

  /** Returns the same columns in another kind of index. Ranks then become ordinary BIGINTs. */
  public KeyDesign as(@Nullable IndexKind other) {
    return other == null || other == kind ? this : new KeyDesign(parts, other);
  }

  public KeyPart part(int index) {
    return parts.get(index);
  }

  public int size() {
    return parts.size();
  }

  /** Tells whether a column is declared so that it can hold a null. */
  public boolean isNullable(int part) {
    return kind != IndexKind.PRIMARY && !part(part).notNull();
  }

  /** Returns the form that {@code --key} takes and results show. */
  @Override
  public String toString() {
    return isRank ? "rank" : parts.stream().map(KeyPart::toString).collect(Collectors.joining(","));
  }
}
