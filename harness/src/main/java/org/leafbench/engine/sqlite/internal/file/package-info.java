/** Opens a SQLite file read-only, with its write-ahead log, and walks its pages. */
@NullMarked
package org.leafbench.engine.sqlite.internal.file;

import org.jspecify.annotations.NullMarked;
