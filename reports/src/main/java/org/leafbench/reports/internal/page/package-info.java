/** The report page, and the charts on it. */
@NullMarked
package org.leafbench.reports.internal.page;

import org.jspecify.annotations.NullMarked;
