/** From a plan of cells, through worker threads, to results. */
@NullMarked
package org.leafbench.run;

import org.jspecify.annotations.NullMarked;
