package org.leafbench.reports;

import com.fasterxml.jackson.core.type.TypeReference;
import java.util.List;
import java.util.SortedMap;
import org.leafbench.reports.internal.rows.FillShape;

/** The columns of an inspected index, beside those that it shares with a cell. */
public final class IndexColumns {
  public static final Column<String> SCHEMA = Column.text("schema");
  public static final Column<String> TABLE = Column.text("table");
  public static final Column<String> INDEX = Column.text("index");
  public static final Column<Long> ENTRIES = Column.count("entries");
  public static final Column<Long> LEAF_BYTES = Column.count("leaf_bytes");
  public static final Column<Long> RECLAIMABLE_BYTES = Column.count("reclaimable_bytes");
  public static final Column<String> SHAPE = Column.text("shape");
  public static final Column<String> METHOD = Column.text("method");
  public static final Column<String> CAVEAT = Column.text("caveat");
  public static final Column<SortedMap<Integer, Long>> FILL_HISTOGRAM =
      Column.detail("histogram", new TypeReference<SortedMap<Integer, Long>>() {});

  public static final Column<Long> DEAD_ENTRIES = Column.count("dead_entries");
  public static final Column<Long> INDEX_BYTES = Column.count("index_bytes");
  public static final Column<Long> FILE_BYTES = Column.count("file_bytes");
  public static final Column<Long> FILE_RECLAIMABLE_BYTES = Column.count("file_reclaimable_bytes");
  public static final Column<String> SQL = Column.text("sql");
  public static final Column<String> LOCKS = Column.text("locks");
  public static final Column<String> FILE = Column.text("file");

  /** The {@code source} of an index whose leaves and fill were not read from its pages. */
  public static final String ESTIMATED = "estimated";

  static final List<Column<?>> IDENTITY = List.of(Columns.ENGINE, SCHEMA, TABLE, INDEX);

  static final List<Column<?>> ALL =
      List.of(
          Columns.ENGINE,
          SCHEMA,
          TABLE,
          INDEX,
          Columns.LEAVES,
          ENTRIES,
          Columns.FILL,
          LEAF_BYTES,
          RECLAIMABLE_BYTES,
          SHAPE,
          METHOD,
          CAVEAT,
          FILL_HISTOGRAM,
          Columns.LEAF_STRIP,
          DEAD_ENTRIES,
          INDEX_BYTES,
          FILE_BYTES,
          FILE_RECLAIMABLE_BYTES,
          SQL,
          LOCKS,
          FILE,
          Columns.SOURCE);

  private IndexColumns() {}

  /** Adds the shape that the row's histogram has, if it clearly has one. */
  public static Result withShape(Result index) {
    return index.with(SHAPE, FillShape.of(index).map(FillShape::label).orElse(null));
  }
}
