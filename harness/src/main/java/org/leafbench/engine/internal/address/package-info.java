/** Addresses as people write them, and the passwords in them. */
@NullMarked
package org.leafbench.engine.internal.address;

import org.jspecify.annotations.NullMarked;
