/** One view for each kind of report: how it is saved, printed, drawn and published. */
@NullMarked
package org.leafbench.reports.internal.view;

import org.jspecify.annotations.NullMarked;
