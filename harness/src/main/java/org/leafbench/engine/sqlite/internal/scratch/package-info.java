/** The tables that {@code run} makes in SQLite, and how their leaves are read. */
@NullMarked
package org.leafbench.engine.sqlite.internal.scratch;

import org.jspecify.annotations.NullMarked;
