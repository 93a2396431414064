/** What the patched classes of H2 call, which must therefore be public. */
@NullMarked
package org.leafbench.engine.h2.internal;

import org.jspecify.annotations.NullMarked;
