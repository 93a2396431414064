package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;

/**
 * Which ways of reading an index this user has in this database. Nothing is ever installed: the
 * messages give the SQL for that.
 *
 * @param pageinspect that extension's schema, quoted, if it is installed
 * @param pgstattuple likewise
 * @param monitors whether the user has the role that {@code pgstattuple} asks for
 */
record Extensions(
    @Nullable String pageinspect,
    @Nullable String pgstattuple,
    boolean superuser,
    boolean mayScan,
    String user,
    String database,
    int serverVersion,
    boolean monitors) {

  static Extensions find(Connection connection) throws SQLException {
    return Sql.list(
            connection,
            """
            SELECT
              (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pageinspect'),
              (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pgstattuple'),
              current_setting('is_superuser')::boolean,
              EXISTS (SELECT FROM pg_proc
                      WHERE proname = 'pgstatindex' AND has_function_privilege(oid, 'EXECUTE')),
              quote_ident(current_user), quote_ident(current_database()),
              current_setting('server_version_num')::int, pg_has_role('pg_stat_scan_tables', 'USAGE')
            """,
            row ->
                new Extensions(
                    row.getString(1),
                    row.getString(2),
                    row.getBoolean(3),
                    row.getBoolean(4),
                    row.getString(5),
                    row.getString(6),
                    row.getInt(7),
                    row.getBoolean(8)))
        .get(0);
  }

  boolean hasIndexStats() {
    return pgstattuple != null && mayScan;
  }

  boolean hasPageStats() {
    return pageinspect != null && superuser;
  }

  /** Returns the function that reads one page. PostgreSQL lets only a superuser call it. */
  String requirePageStats() throws SQLException {
    if (!hasPageStats()) {
      throw missing(
          "Reading each leaf needs pageinspect and a superuser.",
          pageinspect == null ? " CREATE EXTENSION pageinspect;" : "",
          superuser ? "" : " ALTER ROLE " + user + " SUPERUSER;");
    }
    return pageinspect + ".bt_page_stats";
  }

  /** Returns the function that sums up a whole index. */
  String requireIndexStats() throws SQLException {
    if (hasIndexStats()) {
      return pgstattuple + ".pgstatindex";
    }
    if (superuser) {
      throw missing(
          "Reading an index needs pageinspect or pgstattuple, and at best both.",
          " CREATE EXTENSION pageinspect; CREATE EXTENSION pgstattuple;",
          "");
    }
    throw missing(
        "Reading an index needs pgstattuple and the right to use it.",
        pgstattuple == null ? " CREATE EXTENSION pgstattuple;" : "",
        monitors ? "" : " GRANT pg_stat_scan_tables TO " + user + ";");
  }

  private SQLException missing(String need, String extension, String right) {
    return new SQLException(
        need + " As a superuser, in database " + database + ", run:" + extension + right);
  }
}
