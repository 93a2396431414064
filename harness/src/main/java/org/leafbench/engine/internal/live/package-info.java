/**
 * What all engines share when they read a user's index: its ranges, its insert order and its cures.
 */
@NullMarked
package org.leafbench.engine.internal.live;

import org.jspecify.annotations.NullMarked;
