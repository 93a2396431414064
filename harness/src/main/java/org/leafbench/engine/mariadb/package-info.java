/**
 * InnoDB in MariaDB and MySQL, read through the buffer pool or from a file. Each job begins at the
 * first class named for it.
 *
 * <ul>
 *   <li>Connecting: {@code MariaDbEngine}, {@code MySqlEngine}, {@code MySqlAddress}, {@code
 *       OptionFile}, {@code TlsOptions}, {@code PemFiles}, {@code MySqlConnector}, {@code Dialect},
 *       {@code Sessions} and {@code IndexName}.
 *   <li>The format, which the twin and a rebuild share: {@code InnoDbPage}, {@code RowFormat},
 *       {@code StoredColumn}, {@code IndexRecords}, {@code LongValues}, {@code BulkLoad} and {@code
 *       RebuiltFile}.
 *   <li>The buffer pool: {@code BufferPool}, {@code CachedPages} and {@code LeafChoice}.
 *   <li>Scratch tables for {@code run}: {@code MariaDbDatabase}, {@code InnoDbTable} and {@code
 *       ScratchPages}; after deletes also {@code Purge}, {@code InnoDbStatus}, {@code LockingScan}
 *       and {@code ChurnedPages}.
 *   <li>The twin: {@code InnoDbTwin}, {@code KeyLimits}, {@code InnoDbTwinTree}, {@code TwinLevel},
 *       {@code PageChain}, {@code TwinPage}, {@code Cut} and {@code DeleteMarks}.
 *   <li>{@code inspect} on a server: {@code MariaDbInspector}, {@code ListedTable}, {@code
 *       Dictionary}, {@code StoredTable}, {@code PoolReader}, {@code TreeReading} and {@code
 *       TreeSurvey}.
 *   <li>{@code inspect} of a file: {@code IbdInspector}, and all else that begins with Ibd.
 *   <li>{@code explain}: {@code InnoDbLiveIndex}, {@code IndexDefinition}, {@code TableColumn},
 *       {@code IndexField}, {@code RestOfRow}, {@code Carried}, {@code RowOrder} and {@code
 *       InnoDbCures}.
 * </ul>
 */
@NullMarked
package org.leafbench.engine.mariadb;

import org.jspecify.annotations.NullMarked;
