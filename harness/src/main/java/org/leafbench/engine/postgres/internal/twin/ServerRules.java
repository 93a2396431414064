package org.leafbench.engine.postgres.internal.twin;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * What differs between versions in how an index grows.
 *
 * @param before13 whether it has no deduplication, and the older interval of cuts
 * @param before14 whether a full leaf deletes only marked entries, and a vacuum keeps line pointers
 * @param mergesChar whether it deduplicates a key with a {@code char(N)}, which 18.7 does not
 */
public record ServerRules(boolean before13, boolean before14, boolean mergesChar) {
  public static final ServerRules USUAL = new ServerRules(false, false, true);

  /**
   * The catalog looks the same whether or not a server merges {@code char(N)}, so this asks an
   * empty index, in a transaction that it rolls back.
   */
  public static ServerRules of(Connection connection, Extensions server) throws SQLException {
    if (server.serverVersion() < 130_000) {
      return new ServerRules(true, true, false);
    }
    String name = ScratchTable.uniqueName();
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + name + " (k char(1) COLLATE \"C\" PRIMARY KEY)");
      // An old pageinspect on an upgraded server lacks this column.
      String refusals =
          "SELECT count(*) FROM %s.bt_metap(?) meta WHERE to_jsonb(meta) ->> 'allequalimage' ="
              + " 'false'";
      return new ServerRules(
          false,
          server.serverVersion() < 140_000,
          Sql.number(connection, refusals.formatted(server.pageinspect()), name + "_pkey") == 0);
    } finally {
      connection.rollback();
    }
  }

  boolean deduplicates(KeyDesign design) {
    return !before13
        && (mergesChar || design.parts().stream().noneMatch(part -> part.type() == ValueType.CHAR));
  }
}
