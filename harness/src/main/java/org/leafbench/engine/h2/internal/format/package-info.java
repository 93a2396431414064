/** The sizes of H2's pages and records, which the twin and the readers share. */
@NullMarked
package org.leafbench.engine.h2.internal.format;

import org.jspecify.annotations.NullMarked;
