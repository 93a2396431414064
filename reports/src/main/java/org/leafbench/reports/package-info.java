/** What comes out: results, and their forms as tables, files and metrics. Knows no engine. */
@NullMarked
package org.leafbench.reports;

import org.jspecify.annotations.NullMarked;
