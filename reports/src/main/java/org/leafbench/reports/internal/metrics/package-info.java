/** What the metrics of runs and of indexes share. */
@NullMarked
package org.leafbench.reports.internal.metrics;

import org.jspecify.annotations.NullMarked;
