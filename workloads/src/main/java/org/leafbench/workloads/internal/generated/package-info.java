/** Workloads that make real values: ids, duplicates and text. */
@NullMarked
package org.leafbench.workloads.internal.generated;

import org.jspecify.annotations.NullMarked;
