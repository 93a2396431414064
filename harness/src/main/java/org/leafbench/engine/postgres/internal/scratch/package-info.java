/** The tables that {@code run} makes in PostgreSQL, and how their leaves are read. */
@NullMarked
package org.leafbench.engine.postgres.internal.scratch;

import org.jspecify.annotations.NullMarked;
