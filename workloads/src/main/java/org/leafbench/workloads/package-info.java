/** What is inserted: key patterns and the lengths of their runs. Knows no tree and no database. */
@NullMarked
package org.leafbench.workloads;

import org.jspecify.annotations.NullMarked;
