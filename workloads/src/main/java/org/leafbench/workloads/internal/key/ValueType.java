package org.leafbench.workloads.internal.key;

import java.util.Locale;

/** The types that a column of a key can have. */
public enum ValueType {
  INT,
  BIGINT,
  /** Sixteen bytes. */
  UUID,
  /** A number: the microseconds since 1970 in UTC. */
  TIMESTAMPTZ,
  TEXT,
  VARCHAR,
  /** Its values are kept without the spaces that pad them. */
  CHAR,
  BINARY;

  /** Tells whether values are read with {@link Values#number}, and not {@link Values#bytes}. */
  public boolean isNumber() {
    return isInteger() || this == TIMESTAMPTZ;
  }

  public boolean isInteger() {
    return this == INT || this == BIGINT;
  }

  /** Tells whether the bytes of a value are UTF-8. */
  public boolean isText() {
    return this == TEXT || this == VARCHAR || this == CHAR;
  }

  boolean hasLength() {
    return this == VARCHAR || this == CHAR || this == BINARY;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
