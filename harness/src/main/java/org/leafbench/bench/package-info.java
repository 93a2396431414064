/** JMH benchmarks. Each class asks one question and holds its own baseline. */
@NullMarked
package org.leafbench.bench;

import org.jspecify.annotations.NullMarked;
