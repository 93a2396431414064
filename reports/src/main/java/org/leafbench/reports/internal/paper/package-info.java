/** What {@code reproduce} makes of its results: the paper's charts, its table, and a page. */
@NullMarked
package org.leafbench.reports.internal.paper;

import org.jspecify.annotations.NullMarked;
