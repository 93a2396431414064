package org.leafbench.workloads.internal.key;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;

/**
 * One column of a key.
 *
 * @param length the N of {@code varchar(N)} and {@code char(N)} in characters, or of {@code
 *     binary(N)} in bytes; 0 for other types
 * @param notNull whether it is declared so. A primary key's columns are, whatever this says.
 */
public record KeyPart(ValueType type, int length, boolean descending, boolean notNull) {
  private static final int MAX_LENGTH = 65_535;
  private static final Pattern FORM =
      Pattern.compile(
          "([a-z0-9]+)\\s*(?:\\(([^)]*)\\))?(?:\\s+collate\\s+(\\S+))?(\\s+not\\s+null)?(?:\\s+(asc|desc))?(\\s+not\\s+null)?");
  private static final Pattern BYTE_ORDER =
      Pattern.compile("[\"']?(c|posix|binary|ucs_basic|\\w+_bin)[\"']?");
  private static final Map<String, String> SYNONYMS =
      Map.of("integer", "int", "int4", "int", "int8", "bigint", "timestamp", "timestamptz");

  public KeyPart {
    if (type.hasLength() != length > 0) {
      throw new BadInputException(
          "--key: "
              + type
              + (length > 0 ? " takes no length." : " needs a length, as in " + type + "(16)."));
    }
  }

  /** Returns an ascending column of a type that has no length. */
  public static KeyPart of(ValueType type) {
    return new KeyPart(type, 0, false, false);
  }

  static KeyPart parse(String text) {
    Matcher words = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!words.matches()) {
      throw new BadInputException(
          "--key: cannot read the column '"
              + text.strip()
              + "'. Write a key like 'int,varchar(40) not null,bigint desc'.");
    }
    Map<String, ValueType> known = new LinkedHashMap<>();
    Arrays.stream(ValueType.values()).forEach(type -> known.put(type.toString(), type));
    ValueType type =
        new Choice(SYNONYMS.getOrDefault(words.group(1), words.group(1)), "")
            .among("--key type", known);
    if (words.group(3) != null && !BYTE_ORDER.matcher(words.group(3)).matches()) {
      throw new BadInputException(
          "--key: the twins do not know the collation "
              + words.group(3)
              + ". They compare text by its bytes, as collate \"C\" does.");
    }
    int length =
        words.group(2) == null
            ? 0
            : (int)
                Counts.parse("the length of " + type + " in --key", words.group(2), 1, MAX_LENGTH);
    return new KeyPart(
        type,
        length,
        "desc".equals(words.group(5)),
        words.group(4) != null || words.group(6) != null);
  }

  /** Returns this column in the other direction. */
  public KeyPart reversed() {
    return new KeyPart(type, length, !descending, notNull);
  }

  /** Returns this column with another type, which has no length. */
  public KeyPart as(ValueType other) {
    return new KeyPart(other, 0, descending, notNull);
  }

  /** Returns the type with its length, as in {@code varchar(40)}. */
  public String typeName() {
    return length > 0 ? type + "(" + length + ")" : type.toString();
  }

  @Override
  public String toString() {
    return typeName() + (notNull ? " not null" : "") + (descending ? " desc" : "");
  }
}
