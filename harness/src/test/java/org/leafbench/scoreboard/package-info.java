/** Judges {@code explain} from outside, by what real workloads go on to do after its advice. */
package org.leafbench.scoreboard;
