/** H2, through SQL in memory or on file, and through its MVStore directly. */
@NullMarked
package org.leafbench.engine.h2;

import org.jspecify.annotations.NullMarked;
