package org.leafbench.reports.internal.page;

import java.util.List;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.Summary;

/**
 * What a view puts on the report page.
 *
 * @param scope what the report covers, for the line above the headline
 * @param groups the rows, in the order of the table
 * @param chartSets the reader picks one if there are several
 */
public record Page(
    String scope,
    Summary summary,
    RowSchema schema,
    List<RowGroup> groups,
    List<ChartSet> chartSets) {}
