/** The report page, and the charts that several kinds of report put on it. */
@NullMarked
package org.leafbench.reports.internal.page;

import org.jspecify.annotations.NullMarked;
