/** Reaches a server of PostgreSQL as its own client would, and sets up the session. */
@NullMarked
package org.leafbench.engine.postgres.internal.connect;

import org.jspecify.annotations.NullMarked;
