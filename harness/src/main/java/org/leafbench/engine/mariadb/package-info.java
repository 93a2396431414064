/** InnoDB in a MariaDB server, read through its buffer pool. */
@NullMarked
package org.leafbench.engine.mariadb;

import org.jspecify.annotations.NullMarked;
