/**
 * What the paper's model predicts: exact fills from a rule's transition matrix, and the paper's
 * bounds. No I/O.
 */
@NullMarked
package org.leafbench.theory;

import org.jspecify.annotations.NullMarked;
