/** The question, and all that is read of the index to answer it. */
@NullMarked
package org.leafbench.explain.internal.reading;

import org.jspecify.annotations.NullMarked;
