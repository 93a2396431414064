/** What the built-in engines can do beyond the plug-in interface. Not part of the public API. */
@NullMarked
package org.leafbench.engine.internal;

import org.jspecify.annotations.NullMarked;
