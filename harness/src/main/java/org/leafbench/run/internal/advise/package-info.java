/** Plans the rules or changes that {@code advise} tries, and ranks their results. */
@NullMarked
package org.leafbench.run.internal.advise;

import org.jspecify.annotations.NullMarked;
