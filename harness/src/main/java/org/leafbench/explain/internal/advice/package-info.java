/** Puts the cause and the verdict into sentences and rows. */
@NullMarked
package org.leafbench.explain.internal.advice;

import org.jspecify.annotations.NullMarked;
