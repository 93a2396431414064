package org.leafbench.engine.mariadb;

import java.sql.SQLException;
import org.leafbench.engine.Survey;

/** Adds up one index's leaves in key order, and loads their live records into a rebuilt index. */
final class IbdLeaves {
  private final Survey survey = new Survey("file");
  private final BulkLoad load;
  private final int pointerBytes;
  private long entries;
  private long dead;

  IbdLeaves(BulkLoad load, int pointerBytes) {
    this.load = load;
    this.pointerBytes = pointerBytes;
  }

  void add(IbdPage leaf) throws SQLException {
    int[] origins = leaf.origins();
    int[] sizes = leaf.sizes(origins);
    int shown = 0;
    for (int i = 0; i < origins.length; i++) {
      if (leaf.hidden(origins[i])) {
        continue;
      }
      shown++;
      if (leaf.deleted(origins[i])) {
        dead++;
      } else {
        load.add(sizes[i], pointerBytes);
      }
    }
    entries += shown;
    InnoDbPage layout = leaf.layout();
    survey.addNext(shown, layout.fill(origins.length, leaf.recordBytes()), layout.bytes());
  }

  /** Adds the rebuilt index to its file, and returns the whole survey. */
  Survey finish(long indexBytes, long overflowPages, RebuiltFile rebuilt) {
    long kept = Math.round(overflowPages * (1 - (double) dead / (double) Math.max(1, entries)));
    survey.holds(entries, dead);
    survey.takes(indexBytes, rebuilt.add(load, kept));
    if (kept != overflowPages) {
      survey.caution(
          "The gain is an estimate: deleted rows are taken to have average long values.");
    }
    return survey;
  }
}
