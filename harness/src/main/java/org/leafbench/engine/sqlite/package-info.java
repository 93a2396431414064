/** SQLite, embedded, and read from the pages in its files. */
@NullMarked
package org.leafbench.engine.sqlite;

import org.jspecify.annotations.NullMarked;
