/**
 * The plug-in interface for real databases. Each engine is a folder below this one, and nothing
 * outside that folder asks which engine it is.
 */
@NullMarked
package org.leafbench.engine;

import org.jspecify.annotations.NullMarked;
