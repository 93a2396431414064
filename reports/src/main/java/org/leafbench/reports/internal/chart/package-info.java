/** What a chart is, and how it is drawn as SVG. */
@NullMarked
package org.leafbench.reports.internal.chart;

import org.jspecify.annotations.NullMarked;
