package org.leafbench.engine.postgres.internal.connect;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;

/**
 * Which ways of reading an index this user has in this database. Nothing is ever installed: the
 * messages give the SQL for that.
 *
 * @param pageinspect that extension's schema, quoted, if it is installed
 * @param pgstattuple likewise
 * @param mayScan whether the user may execute {@code pgstatindex}
 * @param mayUseSchema whether the user may use the schema of {@code pgstattuple}, or it has none
 * @param monitors whether the user has the role that {@code pgstattuple} asks for
 */
public record Extensions(
    @Nullable String pageinspect,
    @Nullable String pgstattuple,
    boolean superuser,
    boolean mayScan,
    boolean mayUseSchema,
    String user,
    String database,
    int serverVersion,
    boolean monitors) {

  public static Extensions find(Connection connection) throws SQLException {
    return Sql.list(
            connection,
            """
            SELECT
              (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pageinspect'),
              (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pgstattuple'),
              current_setting('is_superuser')::boolean,
              EXISTS (SELECT FROM pg_proc p JOIN pg_extension e ON e.extnamespace = p.pronamespace
                      WHERE extname = 'pgstattuple' AND proname = 'pgstatindex'
                        AND proargtypes[0] = 'regclass'::regtype
                        AND has_function_privilege(p.oid, 'EXECUTE')),
              NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'pgstattuple'
                            AND NOT has_schema_privilege(extnamespace, 'USAGE')),
              quote_ident(current_user), quote_ident(current_database()),
              current_setting('server_version_num')::int, pg_has_role('pg_stat_scan_tables', 'USAGE')
            """,
            row ->
                new Extensions(
                    row.getString(1),
                    row.getString(2),
                    row.getBoolean(3),
                    row.getBoolean(4),
                    row.getBoolean(5),
                    row.getString(6),
                    row.getString(7),
                    row.getInt(8),
                    row.getBoolean(9)))
        .get(0);
  }

  public boolean hasIndexStats() {
    return pgstattuple != null && mayScan && mayUseSchema;
  }

  public boolean hasPageStats() {
    return pageinspect != null && superuser;
  }

  /** Returns the function that reads one page. PostgreSQL lets only a superuser call it. */
  public String requirePageStats() throws SQLException {
    if (!hasPageStats()) {
      throw missing(
          "Reading each leaf needs pageinspect and a superuser.",
          (pageinspect == null ? " CREATE EXTENSION pageinspect;" : "")
              + (superuser ? "" : " ALTER ROLE " + user + " SUPERUSER;"));
    }
    return pageinspect + ".bt_page_stats";
  }

  /** Returns the function that sums up a whole index. */
  public String requireIndexStats() throws SQLException {
    if (hasIndexStats()) {
      return pgstattuple + ".pgstatindex";
    }
    if (superuser) {
      throw missing(
          "Reading an index needs pageinspect or pgstattuple, and at best both.",
          " CREATE EXTENSION pageinspect; CREATE EXTENSION pgstattuple;");
    }
    throw missing("Reading an index needs pgstattuple and the right to use it.", forIndexStats());
  }

  /** Returns the statements by which a superuser lets this user call {@code pgstatindex}. */
  public String forIndexStats() {
    List<String> statements = new ArrayList<>();
    if (pgstattuple == null) {
      statements.add("CREATE EXTENSION pgstattuple;");
    }
    if (!mayUseSchema) {
      statements.add("GRANT USAGE ON SCHEMA " + pgstattuple + " TO " + user + ";");
    }
    if (!monitors) {
      statements.add("GRANT pg_stat_scan_tables TO " + user + ";");
    } else if (pgstattuple != null && !mayScan) {
      statements.add(
          "GRANT EXECUTE ON FUNCTION " + pgstattuple + ".pgstatindex(regclass) TO " + user + ";");
    }
    return SqlText.oneLine(String.join(" ", statements));
  }

  private SQLException missing(String need, String statements) {
    return new SQLException(
        need + " As a superuser, in database " + database + ", run: " + statements.strip());
  }
}
