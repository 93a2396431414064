/** The one home of the figures that decide an explanation. */
@NullMarked
package org.leafbench.explain.internal.thresholds;

import org.jspecify.annotations.NullMarked;
