/** From the indexes that a database has, through their leaves, to what a rebuild would give. */
@NullMarked
package org.leafbench.inspect.internal;

import org.jspecify.annotations.NullMarked;
