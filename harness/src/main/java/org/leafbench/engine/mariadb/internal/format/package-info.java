/** The sizes of InnoDB's pages and records, which the twin and the readers share. */
@NullMarked
package org.leafbench.engine.mariadb.internal.format;

import org.jspecify.annotations.NullMarked;
