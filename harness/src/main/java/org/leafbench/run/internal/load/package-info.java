/** Feeds inserts and deletes to one tree, and reads its leaves at the checkpoints. */
@NullMarked
package org.leafbench.run.internal.load;

import org.jspecify.annotations.NullMarked;
