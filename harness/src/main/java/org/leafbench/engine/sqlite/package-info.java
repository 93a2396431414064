/** SQLite, embedded, and a reader of the pages in its files. */
@NullMarked
package org.leafbench.engine.sqlite;

import org.jspecify.annotations.NullMarked;
