/** From all the indexes of a database, and the explanations of a few, to one list of what to do. */
@NullMarked
package org.leafbench.explain.internal.plan;

import org.jspecify.annotations.NullMarked;
