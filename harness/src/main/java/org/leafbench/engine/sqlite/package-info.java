/**
 * SQLite, embedded, and a reader of the pages in its files. Each job begins at the first class
 * named for it.
 *
 * <ul>
 *   <li>Opening a file: {@code SqliteEngine}, {@code FileName}, {@code ReadOnlyFile}, {@code
 *       SharedLock}, {@code PageFile} and {@code WriteAheadLog}.
 *   <li>The format, which the twin and a rebuild share: {@code PageLayout}, {@code RecordFormat}
 *       and {@code BulkLoad}.
 *   <li>Scratch tables for {@code run}: {@code SqliteDatabase} and {@code SqliteTable}.
 *   <li>The twin: {@code SqliteTwin}, {@code SqliteTwinTree}, {@code LevelTree}, {@code Level},
 *       {@code Siblings} and {@code FreeList}. Its {@code CellSizes} come from {@code Records},
 *       such as {@code TableRecords}.
 *   <li>{@code inspect}: {@code SqliteInspector}, {@code TreeWalk}, {@code TreePage} and {@code
 *       Patience}.
 *   <li>{@code explain}: {@code SqliteLiveIndex}, {@code Definition}, {@code IndexStatement},
 *       {@code EntryScan}, {@code StoredRecord}, {@code StandIn}, {@code ColumnOrder}, {@code
 *       LiveTwin} and {@code SqliteCures}.
 * </ul>
 */
@NullMarked
package org.leafbench.engine.sqlite;

import org.jspecify.annotations.NullMarked;
