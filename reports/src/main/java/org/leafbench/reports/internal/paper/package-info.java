/** What {@code reproduce} makes of its results, besides the charts. */
@NullMarked
package org.leafbench.reports.internal.paper;

import org.jspecify.annotations.NullMarked;
