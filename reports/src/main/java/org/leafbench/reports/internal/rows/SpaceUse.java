package org.leafbench.reports.internal.rows;

/**
 * What an index's leaves are used for after so many inserts and deletes, in pages, as the mean of a
 * cell's trials. It is measured if the cell's fill is.
 *
 * @param unused the room in the leaves that holds nothing
 * @param free the pages that deletes have emptied, and that the file keeps
 */
public record SpaceUse(long operations, double live, double dead, double unused, double free) {}
