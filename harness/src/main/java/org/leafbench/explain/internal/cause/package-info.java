/** Shares out an index's waste among causes. */
@NullMarked
package org.leafbench.explain.internal.cause;

import org.jspecify.annotations.NullMarked;
