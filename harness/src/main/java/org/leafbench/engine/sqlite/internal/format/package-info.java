/** The sizes of SQLite's pages and records, which the twin and the readers share. */
@NullMarked
package org.leafbench.engine.sqlite.internal.format;

import org.jspecify.annotations.NullMarked;
