/** A key's columns, and the values and order of real keys. Not part of the public surface. */
@NullMarked
package org.leafbench.workloads.internal.key;

import org.jspecify.annotations.NullMarked;
