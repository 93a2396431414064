package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;

/** The connections of one inspection, so that another thread can end them all. */
final class Sessions implements BufferPool.Connections {
  private final BufferPool.Connections source;
  private final Queue<Connection> opened = new ConcurrentLinkedQueue<>();
  private volatile boolean ended;

  Sessions(BufferPool.Connections source) {
    this.source = source;
  }

  @Override
  public Connection open() throws SQLException {
    Connection connection = source.open();
    opened.add(connection);
    if (ended) {
      end();
    }
    return connection;
  }

  /** The driver kills a session that is in a query, from a connection of its own. */
  void end() {
    ended = true;
    for (Connection connection = opened.poll(); connection != null; connection = opened.poll()) {
      try {
        connection.abort(Runnable::run);
      } catch (SQLException e) {
        // It is beyond reach, and the server's time limit ends its query.
      }
    }
  }
}
