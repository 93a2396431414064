/** What the commands share with a run. Not part of the public API. */
@NullMarked
package org.leafbench.run.internal;

import org.jspecify.annotations.NullMarked;
