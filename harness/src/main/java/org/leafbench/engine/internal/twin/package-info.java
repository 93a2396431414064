/** What every engine's twin offers, and the trees that a twin and its engine both grow. */
@NullMarked
package org.leafbench.engine.internal.twin;

import org.jspecify.annotations.NullMarked;
