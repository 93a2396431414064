package org.leafbench.engine.internal.twin;

import org.leafbench.workloads.internal.key.KeyChange;

/** A value that the owner of an index could give to one of its settings. */
public record Tuning(String setting, int value) {
  /** Returns it as a change that leaves the keys alone, named as in {@code fillfactor:70}. */
  public KeyChange asChange() {
    return new KeyChange(
        setting + ":" + value, "set " + setting + " to " + value, "", rows -> rows);
  }
}
