/** SQLite, embedded, read through its {@code dbstat} table. */
@NullMarked
package org.leafbench.engine.sqlite;

import org.jspecify.annotations.NullMarked;
