package org.leafbench.workloads.internal.key;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.leafbench.workloads.Choice;

/** What an index is to its table. */
public enum IndexKind {
  PRIMARY,
  UNIQUE,
  SECONDARY;

  /** Reads the value of {@code --index-kind}. */
  public static IndexKind parse(String text) {
    Map<String, IndexKind> known = new LinkedHashMap<>();
    Arrays.stream(values()).forEach(kind -> known.put(kind.toString(), kind));
    return new Choice(text.strip().toLowerCase(Locale.ROOT), "").among("--index-kind", known);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
