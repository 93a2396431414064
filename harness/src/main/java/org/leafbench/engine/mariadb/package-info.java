/** InnoDB in MariaDB and MySQL, read through the buffer pool or from a file. */
@NullMarked
package org.leafbench.engine.mariadb;

import org.jspecify.annotations.NullMarked;
