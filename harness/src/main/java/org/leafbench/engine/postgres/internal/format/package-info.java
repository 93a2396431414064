/** The sizes of PostgreSQL's pages and records, which the twin and the readers share. */
@NullMarked
package org.leafbench.engine.postgres.internal.format;

import org.jspecify.annotations.NullMarked;
