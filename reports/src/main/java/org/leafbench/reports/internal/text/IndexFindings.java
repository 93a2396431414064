package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.leafbench.reports.IndexColumns.CAVEAT;
import static org.leafbench.reports.IndexColumns.LOCKS;
import static org.leafbench.reports.IndexColumns.RECLAIMABLE_BYTES;
import static org.leafbench.reports.IndexColumns.SQL;
import static org.leafbench.workloads.internal.Words.bytes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.FillShape;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.RebuildGains;
import org.leafbench.workloads.internal.Words;

/**
 * What to make of inspected indexes: what a rebuild would give, how to get it, and what to doubt.
 */
public final class IndexFindings {
  private static final int MOST_STATEMENTS = 10;

  /** A rebuild that gives back less than this share of an index is not suggested. */
  private static final double WORTHWHILE = 0.1;

  /** Nor one that gives back only a few pages. */
  private static final long LEAST_GAIN = 64 * 1024;

  private final List<Result> indexes;
  private final IndexNames names;
  private final RebuildGains gains;
  private final boolean hasPlan;

  /** Takes whether {@code explain} can give a plan, which alone knows what is worth rebuilding. */
  public IndexFindings(List<Result> indexes, boolean hasPlan) {
    this.hasPlan = hasPlan;
    this.indexes = indexes;
    this.names = new IndexNames(indexes);
    this.gains = new RebuildGains(indexes);
  }

  /** Says what the indexes and their files take, and what they would give back. */
  String totals() {
    if (indexes.stream().noneMatch(row -> row.has(RECLAIMABLE_BYTES)) && gains.files() == 0) {
      return "";
    }
    long gain = gains.reclaimableBytes();
    String own =
        (indexes.size() == 1
                ? "The index takes "
                : "The " + Words.whole(indexes.size()) + " indexes take ")
            + bytes(gains.indexBytes())
            + ". Rebuilding would give back "
            + (gain == 0 ? "none of that." : "about " + bytes(gain) + ".");
    return gains.fileBytes() == gains.indexBytes() || gains.files() == 0
        ? own
        : own
            + (gains.files() == 1 ? " The file takes " : " Their files take ")
            + bytes(gains.fileBytes())
            + (gains.fileReclaimableBytes() == 0
                ? ", and would not shrink."
                : ", and would shrink by about " + bytes(gains.fileReclaimableBytes()) + ".");
  }

  private static boolean isWorthwhile(long gain, Result index) {
    return (double) gain >= Math.max(LEAST_GAIN, WORTHWHILE * (double) RebuildGains.size(index));
  }

  /** An index whose gain is not known may have one. */
  static boolean hasGain(Result index) {
    return !index.has(RECLAIMABLE_BYTES) || isWorthwhile(index.get(RECLAIMABLE_BYTES), index);
  }

  /** Names the files, where there are several, with much space that none of their indexes holds. */
  String freeSpace() {
    List<String> files =
        indexes.stream()
            .filter(
                row ->
                    gains.files() > 1
                        && row.has(RECLAIMABLE_BYTES)
                        && isWorthwhile(gains.freeBeside(row), row))
            .map(row -> bytes(gains.freeBeside(row)) + " beside " + row.get(IndexColumns.TABLE))
            .toList();
    return files.isEmpty()
        ? ""
        : " Free space that belongs to no index, and may only be room to grow: "
            + Words.some(files, 3)
            + ".";
  }

  /**
   * Returns the statements with most to gain, by what they lock. Where there is a plan, it has
   * them.
   */
  Map<String, List<String>> statements() {
    Map<String, List<String>> byLocks = new LinkedHashMap<>();
    indexes.stream()
        .filter(row -> !hasPlan && row.has(SQL) && row.has(LOCKS))
        .filter(row -> isWorthwhile(gains.of(row), row))
        .map(row -> List.of(row.get(LOCKS), row.get(SQL)))
        .distinct()
        .limit(MOST_STATEMENTS)
        .forEach(
            pair ->
                byLocks.computeIfAbsent(pair.get(0), locks -> new ArrayList<>()).add(pair.get(1)));
    return byLocks;
  }

  /** Says what the shapes of these indexes mean, and what to be careful of in any. */
  List<String> remarks(List<Result> shown) {
    List<String> sentences = new ArrayList<>();
    shown.stream()
        .map(FillShape::of)
        .flatMap(Optional::stream)
        .distinct()
        .forEach(shape -> sentences.add(shape.label() + ": " + shape.meaning()));
    indexes.stream()
        .filter(row -> row.has(CAVEAT))
        .collect(groupingBy(row -> row.get(CAVEAT), LinkedHashMap::new, toList()))
        .forEach(
            (caveat, rows) ->
                sentences.add(
                    rows.size() == indexes.size()
                        ? caveat
                        : Words.some(rows.stream().map(names::of).toList(), 3) + ": " + caveat));
    return sentences;
  }

  /** Leads with the bytes to gain, where the engine says how many. */
  public Summary summary() {
    List<Summary.Detail> details = new ArrayList<>();
    boolean known = !totals().isEmpty();
    if (known) {
      details.add(new Summary.Detail("", totals() + freeSpace() + " " + fills()));
    }
    statements()
        .forEach(
            (locks, sql) ->
                details.add(
                    new Summary.Detail(
                        "", "To get it back:", new Summary.Code(String.join("\n", sql), locks))));
    return new Summary(known ? gain() : fills(), details, remarks(indexes));
  }

  /** Names the files' gain where it is the larger, as when they hold free pages. */
  private String gain() {
    boolean ofFiles = gains.fileReclaimableBytes() > gains.reclaimableBytes();
    long gain = gains.totalGain();
    long size = ofFiles ? gains.fileBytes() : gains.indexBytes();
    return gain == 0
        ? "Rebuilding would give back nothing."
        : "Rebuilding would give back about %s of %s (%s)."
            .formatted(bytes(gain), bytes(size), Ratios.brief((double) gain / (double) size));
  }

  private String fills() {
    // The fill of a single leaf only shows how small its table is.
    List<FillRange.Place> places =
        indexes.stream()
            .filter(row -> row.has(Columns.FILL) && row.get(Columns.LEAVES) > 1)
            .map(
                row ->
                    new FillRange.Place(
                        row.get(Columns.FILL), Fills.source(row), "in " + names.of(row)))
            .toList();
    return places.isEmpty()
        ? "No index has more than one leaf."
        : FillRange.sentence("Leaves", places);
  }
}
