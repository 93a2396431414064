/** What run, inspect and explain all stamp on their results. Not part of the public API. */
@NullMarked
package org.leafbench.internal;

import org.jspecify.annotations.NullMarked;
