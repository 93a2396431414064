package org.leafbench.inspect.internal;

import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/** Makes the row of the results for one index. */
final class IndexRow {
  private IndexRow() {}

  static Result of(String engine, Inspector.Index index, Survey survey) {
    return IndexColumns.withShape(
        Result.EMPTY
            .with(Columns.ENGINE, engine)
            .with(IndexColumns.SCHEMA, index.schema())
            .with(IndexColumns.TABLE, index.table())
            .with(IndexColumns.INDEX, index.name())
            .with(Columns.LEAVES, (double) survey.leaves())
            .with(IndexColumns.ENTRIES, survey.entries())
            .with(Columns.FILL, survey.fill())
            .with(IndexColumns.LEAF_BYTES, survey.bytes())
            .with(IndexColumns.RECLAIMABLE_BYTES, survey.reclaimableBytes())
            .with(IndexColumns.METHOD, survey.method())
            .with(IndexColumns.CAVEAT, survey.caveat())
            .with(IndexColumns.FILL_HISTOGRAM, survey.histogram())
            .with(Columns.LEAF_STRIP, survey.strip())
            .with(IndexColumns.DEAD_ENTRIES, survey.deadEntries())
            .with(IndexColumns.INDEX_BYTES, survey.indexBytes())
            .with(IndexColumns.FILE_BYTES, survey.fileBytes())
            .with(IndexColumns.FILE_RECLAIMABLE_BYTES, survey.fileReclaimableBytes())
            .with(IndexColumns.SQL, survey.sql())
            .with(IndexColumns.LOCKS, survey.locks())
            .with(IndexColumns.FILE, survey.file())
            .with(Columns.SOURCE, survey.isMeasured() ? Columns.MEASURED : IndexColumns.ESTIMATED));
  }
}
