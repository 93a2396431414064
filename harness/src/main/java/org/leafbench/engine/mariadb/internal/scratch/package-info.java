/** The tables that {@code run} makes in InnoDB, and how their leaves are read. */
@NullMarked
package org.leafbench.engine.mariadb.internal.scratch;

import org.jspecify.annotations.NullMarked;
