/**
 * PostgreSQL, read through {@code pageinspect} or {@code pgstattuple}. Each job begins at the first
 * class named for it.
 *
 * <ul>
 *   <li>Connecting: {@code PostgresEngine}, {@code PostgresAddress}, {@code LibpqSettings}, {@code
 *       DriverSettings}, {@code Extensions} and {@code Transaction}.
 *   <li>The format, which the twin and a rebuild share: {@code PageFormat}, {@code RowLayout},
 *       {@code Pglz}, {@code BulkLoad} and {@code RawPage}.
 *   <li>Scratch tables for {@code run}: {@code PostgresDatabase}, {@code PostgresTable}, {@code
 *       ScratchReading} and {@code Horizon}.
 *   <li>The twin: {@code PostgresTwin}, {@code PostgresTwinTree}, {@code ServerRules}, {@code
 *       IndexTraits} and {@code OneSizeRule}. Its state is in {@code Entries}, {@code LeafLoads},
 *       {@code PostingLists}, {@code InnerPages} and {@code FilePages}, and {@code LeafPacking}
 *       builds it. A {@code FullPage} tries {@code DeadEntries} and {@code BottomUpPass}, and then
 *       splits by {@code CutChoice}, {@code Cuts} and {@code CutOrder}. {@code TableBlocks} and
 *       {@code FreeSpaceMap} place the rows in the table.
 *   <li>{@code inspect}: {@code PostgresInspector}, {@code Relation} and {@code IndexReading}.
 *       {@code LeafScan}, {@code Blocks} and {@code KeyTally} read pages, {@code TableRows} finds
 *       the live rows, and {@code Statistics} stands in for both. They give {@code Totals}, an
 *       {@code Estimate} and a {@code Rebuild}.
 *   <li>{@code explain}: {@code PostgresLiveIndex}, {@code IndexColumn}, {@code KeyQuery}, {@code
 *       RowOrder}, {@code TableHistory} and {@code PostgresCures}.
 * </ul>
 */
@NullMarked
package org.leafbench.engine.postgres;

import org.jspecify.annotations.NullMarked;
