package org.leafbench.scoreboard.workloads;

/** The writes that reach an index. */
public enum Traffic {
  GROWING("growing"),
  STEADY("steady"),
  /** Steady, but something stays behind in every leaf, so that the index never settles. */
  LEAKING("steady"),
  STATIC("static");

  private final String word;

  Traffic(String word) {
    this.word = word;
  }

  /** What {@code explain} should call it. */
  public String word() {
    return word;
  }
}
