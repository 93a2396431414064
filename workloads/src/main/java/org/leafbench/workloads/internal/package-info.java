/** Shared between the modules, and not part of the public API. */
@NullMarked
package org.leafbench.workloads.internal;

import org.jspecify.annotations.NullMarked;
