/** H2, in memory or in a file, and its storage engine alone. */
@NullMarked
package org.leafbench.engine.h2;

import org.jspecify.annotations.NullMarked;
