/** Columns, series and what can be told from one row. */
@NullMarked
package org.leafbench.reports.internal.rows;

import org.jspecify.annotations.NullMarked;
