package org.leafbench.engine.mariadb.internal.format;

import java.util.Arrays;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/** How a table lays out its records. */
public enum RowFormat {
  DYNAMIC,
  COMPACT,
  REDUNDANT;

  /** Reads the engine's option {@code row-format}. */
  public static RowFormat of(Choice choice) {
    String name = choice.options("row-format").getOrDefault("row-format", "dynamic");
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    choice.name() + "'s row-format is one of: dynamic, compact, redundant."));
  }

  /** Tells whether a row keeps the start of a value that has pages of its own. */
  public boolean keepsPrefixes() {
    return this != DYNAMIC;
  }

  public PageFormat page(int bytes) {
    return new PageFormat(bytes, this != REDUNDANT, PageFormat.DEFAULT_FILL_FACTOR);
  }
}
