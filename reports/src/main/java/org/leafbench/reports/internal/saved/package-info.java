/** The files that programs read: CSV and JSON. */
@NullMarked
package org.leafbench.reports.internal.saved;

import org.jspecify.annotations.NullMarked;
