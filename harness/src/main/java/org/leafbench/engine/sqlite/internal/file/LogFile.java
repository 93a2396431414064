package org.leafbench.engine.sqlite.internal.file;

/**
 * The {@code -wal} file beside a database.
 *
 * @param framesBeforeLastCommit those since the log last started again, without the newest
 *     transaction's; 0 if the log is not being read
 */
public record LogFile(String name, long bytes, long framesBeforeLastCommit) {}
