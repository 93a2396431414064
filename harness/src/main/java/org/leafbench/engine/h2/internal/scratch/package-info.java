/** The tables that {@code run} makes in H2, and how their leaves are read. */
@NullMarked
package org.leafbench.engine.h2.internal.scratch;

import org.jspecify.annotations.NullMarked;
