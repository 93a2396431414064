/** Tables and sentences for people. */
@NullMarked
package org.leafbench.reports.internal.text;

import org.jspecify.annotations.NullMarked;
