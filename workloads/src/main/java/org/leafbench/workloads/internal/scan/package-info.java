/** The keys of an index that already exists: how they came, and how they will go on. */
@NullMarked
package org.leafbench.workloads.internal.scan;

import org.jspecify.annotations.NullMarked;
