/** The command line: one thin class for each command. */
@NullMarked
package org.leafbench.cli;

import org.jspecify.annotations.NullMarked;
