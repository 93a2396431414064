/** The patterns in which the keys came, and how they will go on. */
@NullMarked
package org.leafbench.explain.internal.keys;

import org.jspecify.annotations.NullMarked;
