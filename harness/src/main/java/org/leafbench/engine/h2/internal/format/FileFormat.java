package org.leafbench.engine.h2.internal.format;

/** The formats of H2's files that can be read. Their trees split by the same rule. */
public enum FileFormat {
  /** Format 1. Pages have no number, and each row or entry is an array of tagged values. */
  H2_1_4("H2 1.4"),
  /** Format 2. It has today's pages, and differs only in how a chunk gives its place. */
  H2_2_0("H2 2.0 or 2.1"),
  CURRENT("H2 2.2 or later");

  /** The header's number for the current format. */
  public static final int CURRENT_NUMBER = 3;

  /** How a {@code .h2.db} file starts. Its pages are of another design, and are not read. */
  public static final String PAGE_STORE_START = "-- H2 0.5/";

  private final String writer;

  FileFormat(String writer) {
    this.writer = writer;
  }

  /** Takes the number in a file's header. */
  public static FileFormat of(long number) {
    return number == 1 ? H2_1_4 : number == 2 ? H2_2_0 : CURRENT;
  }

  /** Names the versions that write it. */
  public String writer() {
    return writer;
  }
}
