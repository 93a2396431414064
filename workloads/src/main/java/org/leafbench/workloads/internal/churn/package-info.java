/** Deletes and vacuums, and where they fall among the inserts. */
@NullMarked
package org.leafbench.workloads.internal.churn;

import org.jspecify.annotations.NullMarked;
