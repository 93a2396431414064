/** What other packages need to know of the built-in rules. Not part of the public API. */
@NullMarked
package org.leafbench.policy.internal;

import org.jspecify.annotations.NullMarked;
