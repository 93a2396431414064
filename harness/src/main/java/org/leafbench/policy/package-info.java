/**
 * Split rules: where a leaf that has grown too large is cut. Each rule is written once, here, and
 * replay, sampling and theory all take it from here. No I/O.
 */
@NullMarked
package org.leafbench.policy;

import org.jspecify.annotations.NullMarked;
