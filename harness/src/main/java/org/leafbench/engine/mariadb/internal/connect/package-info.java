/** Reaches a server of InnoDB as its own client would, and sets up the session. */
@NullMarked
package org.leafbench.engine.mariadb.internal.connect;

import org.jspecify.annotations.NullMarked;
