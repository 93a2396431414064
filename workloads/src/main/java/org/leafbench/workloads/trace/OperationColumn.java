package org.leafbench.workloads.trace;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.RowSorter;

/**
 * The column that tells inserts, deletes and vacuums apart. An <i>entry</i> is an insert or a
 * delete, counted from 0 in the file's order. The keys of all entries are stored and sorted
 * together, which brings each delete next to the inserts that it could mean.
 */
final class OperationColumn {
  /**
   * A trace in which each delete has found its row.
   *
   * @param ranks those of the inserts, among themselves
   * @param duplicates the inserts of a key that was there at the time
   * @param repeats the ranks whose key equals that of the rank before, live or not
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
  record Matched(int[] ranks, Operations operations, int duplicates, BitSet repeats) {}

  /** Is shown each delete and the insert that it undoes, both as entries, and may refuse them. */
  interface Pairs {
    void check(int delete, int insert);
  }

  private final int column;
  private final String name;
  private final boolean headed;
  private final BitSet deletes = new BitSet();

  /** For each vacuum, the entries before it. */
  private final IntStream.Builder vacuums = IntStream.builder();

  private int entries;

  OperationColumn(int column, String name, boolean headed) {
    this.column = column;
    this.headed = headed;
    this.name = name;
  }

  /** Notes a row's operation, and tells whether it goes with a key. */
  boolean append(Row row) {
    Operation operation = Operation.named(row.cell(column).strip());
    if (operation == null) {
      throw row.error(complaint(row.cell(column)));
    }
    if (operation == Operation.VACUUM) {
      vacuums.add(entries);
      return false;
    }
    deletes.set(entries++, operation == Operation.DELETE);
    return true;
  }

  private String complaint(String cell) {
    String cause =
        cell.isEmpty()
            ? "column " + name + " has no operation."
            : Row.quote(cell) + " in column " + name + " is not an operation.";
    String cure = " Write insert or I, delete or D, or vacuum.";
    if (Operation.isUpdate(cell)) {
      return cause + cure + " An update is a delete of the old key and an insert of the new.";
    }
    return cause
        + cure
        + (entries == 0 && !headed ? " If this line is a header, add --header yes." : "");
  }

  /** Returns the entries that are deletes. */
  BitSet deletes() {
    return deletes;
  }

  /** Gives each delete the oldest row that has its key and is still there. Call it once. */
  Matched match(RowSorter sorted, LineNumbers lines, Pairs pairs) {
    int[] byKey = sorted.rows();
    BitSet repeats = sorted.repeats();
    int[] links = new int[entries];
    int rank = 0;
    int duplicates = 0;
    BitSet repeatedRanks = new BitSet();
    for (int place = 0, oldest = 0, live = 0; place < entries; place++) {
      int entry = byKey[place];
      if (!repeats.get(place)) {
        oldest = place;
        live = 0;
      }
      if (!deletes.get(entry)) {
        duplicates += live > 0 ? 1 : 0;
        repeatedRanks.set(rank, repeats.get(place));
        links[entry] = rank++;
        live++;
      } else if (live == 0) {
        links[entry] = repeats.get(place) ? byKey[place - 1] : entry;
      } else {
        while (deletes.get(byKey[oldest])) {
          oldest++;
        }
        links[entry] = byKey[oldest++];
        live--;
      }
    }
    deletes.stream().forEach(delete -> check(delete, links[delete], lines, pairs));
    int[] ranks = new int[rank];
    return new Matched(ranks, inOrder(links, ranks), duplicates, repeatedRanks);
  }

  /** A delete that found no row is linked to the last delete of its key, or else to itself. */
  private void check(int delete, int link, LineNumbers lines, Pairs pairs) {
    if (deletes.get(link)) {
      throw Row.error(
          lines.of(delete),
          "it deletes a key that is not there: "
              + (link == delete
                  ? "no line above inserts it. Remove the line, or start the trace with inserts of"
                      + " the keys that the index already held."
                  : "line " + lines.of(link) + " has deleted it. Remove one of the two."));
    }
    pairs.check(delete, link);
  }

  /**
   * Lists the operations, and fills in the rank of each row.
   *
   * @param links for an insert its rank, which gives way to its row; for a delete its insert
   */
  private Operations inOrder(int[] links, int[] ranks) {
    Operations.Builder operations = new Operations.Builder();
    int[] before = vacuums.build().toArray();
    for (int entry = 0, rows = 0, vacuum = 0; entry < entries || vacuum < before.length; ) {
      if (vacuum < before.length && before[vacuum] == entry) {
        operations.vacuum(rows);
        vacuum++;
      } else if (deletes.get(entry)) {
        operations.delete(links[links[entry++]], rows);
      } else {
        ranks[rows] = links[entry];
        links[entry++] = rows++;
      }
    }
    return operations.build(true);
  }
}
