/** The solver behind the theory: one recurrence for inserts, deletes and any starting tree. */
@NullMarked
package org.leafbench.theory.internal;

import org.jspecify.annotations.NullMarked;
