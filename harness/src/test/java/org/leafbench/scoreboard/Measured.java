package org.leafbench.scoreboard;

/**
 * An index at one moment, under the engine's own names.
 *
 * @param rows the live rows of its table
 */
record Measured(String schema, String table, String index, long bytes, long leaves, long rows) {}
