/** Reads the pages of an InnoDB {@code .ibd} file, with no server. */
@NullMarked
package org.leafbench.engine.mariadb.internal.ibd;

import org.jspecify.annotations.NullMarked;
