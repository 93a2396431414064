package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import org.leafbench.engine.Sql;

/** What MariaDB and MySQL 8 spell differently. The server says which it is: URLs do not. */
enum Dialect {
  MARIADB("INNODB_SYS_", "information_schema", "tx_read_only"),
  MYSQL("INNODB_", "performance_schema", "transaction_read_only");

  private final String dictionary;
  private final String statusSchema;
  private final String readOnly;

  Dialect(String dictionary, String statusSchema, String readOnly) {
    this.dictionary = dictionary;
    this.statusSchema = statusSchema;
    this.readOnly = readOnly;
  }

  static Dialect of(Connection connection) throws SQLException {
    return "MariaDB".equals(connection.getMetaData().getDatabaseProductName()) ? MARIADB : MYSQL;
  }

  /** Returns a view of InnoDB's own dictionary, such as {@code INDEXES}. */
  String dictionary(String view) {
    return "information_schema." + dictionary + view;
  }

  String readOnly() {
    return readOnly;
  }

  long status(Connection connection, String variable) throws SQLException {
    return Sql.number(
        connection,
        "SELECT VARIABLE_VALUE FROM " + statusSchema + ".global_status WHERE VARIABLE_NAME = ?",
        variable);
  }
}
