package org.leafbench.engine.sqlite.internal.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Sql;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * A user's database, open for SQL and for its raw pages in a way that creates and changes no file.
 * SQLite's read-only mode alone is not enough: it creates {@code -wal} and {@code -shm} files, and
 * cannot remove them.
 *
 * <p>Closing any descriptor of a file drops all of a process's locks on it. So nothing else may
 * open the database or its {@code -shm} file while this is open.
 */
public final class ReadOnlyFile implements AutoCloseable {
  private static final int ATTEMPTS = 10;
  private static final int READ_VERSION_AT = 19;

  /** Reads committed data. It is run again if the file changed under it. */
  public interface Reading<T> {
    T from(Connection connection, PageFile pages) throws IOException, SQLException;
  }

  private enum Access {
    /** A rollback journal: SQLite's read lock keeps writers out. */
    JOURNAL("mode=ro&readonly_shm=1"),
    /** A log and its index: SQLite's read lock keeps checkpoints from passing us. */
    LIVE_LOG("mode=ro&readonly_shm=1"),
    /** All is in the main file. A writer would have to create a log and its index first. */
    AT_REST("immutable=1"),
    /** A log without its index, as in a backup. SQLite must make one, so it gets a copy. */
    LONE_LOG("mode=ro");

    private final String parameters;

    Access(String parameters) {
      this.parameters = parameters;
    }
  }

  private record Outcome<T>(T value) {}

  private final SqliteAddress name;
  private final RandomAccessFile bytes;
  private final FileChannel file;
  private final SharedLock lock;
  private final ListedTrees trees = new ListedTrees();
  private Access access = Access.AT_REST;
  private @Nullable Connection connection;
  private @Nullable WriteAheadLog log;
  private @Nullable ScratchFolder copies;

  public ReadOnlyFile(SqliteAddress name) throws SQLException {
    this.name = name;
    try {
      bytes = new RandomAccessFile(name.path().toFile(), "r");
    } catch (IOException e) {
      throw cannotRead(e);
    }
    file = bytes.getChannel();
    lock = new SharedLock(file);
  }

  /** Runs a reading in a read transaction of its own. */
  public <T> T read(Reading<T> reading) throws SQLException {
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Connection open = connect();
        open.setAutoCommit(false);
        try {
          int schemaVersion = (int) Sql.number(open, "PRAGMA schema_version");
          // A reader that began on a fully checkpointed log lets it start again, but only once.
          for (int pass = 0; pass < 2; pass++) {
            Outcome<T> outcome = tryReading(reading, open, schemaVersion);
            if (outcome != null) {
              return outcome.value();
            }
            trees.forget();
          }
        } finally {
          open.setAutoCommit(true);
        }
      }
    } catch (IOException e) {
      throw cannotRead(e);
    } catch (SQLiteException e) {
      throw e.getResultCode() == SQLiteErrorCode.SQLITE_READONLY_ROLLBACK
          ? new SQLException(
              "A writer died in a transaction, and its -journal file must be rolled back. Open the"
                  + " database once with its own program, then inspect it.",
              e)
          : e;
    }
    throw new SQLException("The file kept changing while it was read. Try again later.");
  }

  private <T> @Nullable Outcome<T> tryReading(Reading<T> reading, Connection open, int version)
      throws IOException, SQLException {
    if (log != null) {
      log.catchUp();
    }
    try {
      PageFile pages = new PageFile(bytes, log);
      // The log may be a few commits ahead of the transaction. Roots move only with the schema.
      if (pages.schemaVersion() != version || wasOvertaken()) {
        return null;
      }
      T value = reading.from(open, pages);
      return wasOvertaken() ? null : new Outcome<>(value);
    } catch (SQLException e) {
      if (wasOvertaken()) {
        return null;
      }
      throw e;
    }
  }

  /** Finds a tree's root page, for a reading that was given this connection and these pages. */
  public long root(Connection open, PageFile pages, String tree) throws SQLException {
    return trees.find(open, pages, tree).root();
  }

  /** Likewise finds the CREATE INDEX that made a tree, if one did. */
  public Optional<String> indexStatement(Connection open, PageFile pages, String tree)
      throws SQLException {
    return trees.find(open, pages, tree).indexStatement();
  }

  /** Returns the log as of the latest reading, unless it is missing or empty. */
  public Optional<LogFile> logFile() {
    File path = name.log().toFile();
    long frames = log == null ? 0 : log.framesBeforeLastCommit();
    return Optional.of(new LogFile(path.getName(), path.length(), frames))
        .filter(found -> found.bytes() > 0);
  }

  private boolean wasOvertaken() throws IOException {
    return (log != null && log.startedAgain()) || neededAccess() != access;
  }

  private Access neededAccess() throws IOException {
    // SQLite would delete a log that it finds beside an empty file.
    if (name.immutable() || file.size() == 0) {
      return Access.AT_REST;
    }
    if (Files.exists(name.log())) {
      if (Files.exists(name.sharedMemory())) {
        return Access.LIVE_LOG;
      }
      return name.hasFrames() ? Access.LONE_LOG : Access.AT_REST;
    }
    ByteBuffer version = ByteBuffer.allocate(1);
    return PageFile.fill(file, version, READ_VERSION_AT) && version.get(0) == 2
        ? Access.AT_REST
        : Access.JOURNAL;
  }

  private Connection connect() throws IOException, SQLException {
    if (connection != null && neededAccess() == access) {
      return connection;
    }
    disconnect();
    if (!name.immutable()) {
      lock.take();
    }
    access = neededAccess();
    if (access == Access.JOURNAL) {
      // Here the lock would stop writers, so it is left to each transaction.
      lock.release();
    }
    if (access == Access.LIVE_LOG || access == Access.LONE_LOG) {
      log = new WriteAheadLog(name.log());
    }
    Path path = access == Access.LONE_LOG ? copy() : name.path();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setBusyTimeout((int) Pools.CONNECT_TIMEOUT.toMillis());
    connection =
        Pools.connect(
            "jdbc:sqlite:" + path.toUri() + "?" + access.parameters, config.toProperties());
    try (Statement statement = connection.createStatement()) {
      // It writes nothing here, but lets SQLite open a truncated file or a schema it cannot parse.
      statement.execute("PRAGMA writable_schema = ON");
    }
    return connection;
  }

  private Path copy() throws IOException, SQLException {
    copies = new ScratchFolder();
    Path copy = copies.resolve("copy.db");
    try (FileChannel target = FileChannel.open(copy, CREATE_NEW, WRITE)) {
      for (long at = 0; at < file.size(); ) {
        at += file.transferTo(at, file.size() - at, target);
      }
    }
    Files.copy(name.log(), copies.resolve("copy.db-wal"));
    return copy;
  }

  private SQLException cannotRead(IOException cause) {
    return new SQLException("Cannot read '" + name.path() + "': " + cause + ".", cause);
  }

  private void disconnect() throws IOException, SQLException {
    ScratchFolder oldCopies = copies;
    WriteAheadLog oldLog = log;
    Connection oldConnection = connection;
    copies = null;
    log = null;
    connection = null;
    try (oldCopies;
        oldLog;
        oldConnection) {
      lock.release();
    }
  }

  @Override
  public void close() throws SQLException {
    try (bytes) {
      disconnect();
    } catch (IOException e) {
      throw cannotRead(e);
    }
  }
}
