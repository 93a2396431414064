/** The ways in which the index may have come about, tried in the twin. */
@NullMarked
package org.leafbench.explain.internal.history;

import org.jspecify.annotations.NullMarked;
