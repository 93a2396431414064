package org.leafbench.reports.internal.rows;

import static org.leafbench.reports.IndexColumns.INDEX;
import static org.leafbench.reports.IndexColumns.SCHEMA;
import static org.leafbench.reports.IndexColumns.TABLE;

import java.util.List;
import org.leafbench.reports.Result;

/** Names indexes as briefly as tells them apart. */
public final class IndexNames {
  private final boolean severalSchemas;

  public IndexNames(List<Result> indexes) {
    severalSchemas = indexes.stream().map(row -> row.find(SCHEMA)).distinct().count() > 1;
  }

  /** Leaves out a schema that all the indexes share, and a table that is its own index. */
  public String of(Result index) {
    return (index.get(INDEX).equals(index.get(TABLE)) ? "" : index.get(INDEX) + " on ")
        + (severalSchemas ? index.get(SCHEMA) + "." : "")
        + index.get(TABLE);
  }
}
