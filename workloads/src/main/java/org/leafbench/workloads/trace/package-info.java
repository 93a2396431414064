/** Reads a user's keys from a file as people export it, and turns them into ranks. */
@NullMarked
package org.leafbench.workloads.trace;

import org.jspecify.annotations.NullMarked;
