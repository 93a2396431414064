package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

class EnginesTest {
  private abstract static class Named extends EngineContract {
    private final String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    protected Engine engine() {
      return Catalog.standard().engine(Choice.parse(name)).orElseThrow();
    }
  }

  @Nested
  class H2InMemory extends Named {
    H2InMemory() {
      super("h2");
    }
  }

  @Nested
  class H2OnFile extends Named {
    H2OnFile() {
      super("h2-file");
    }
  }

  @Nested
  class H2PatchedWithoutARule extends Named {
    H2PatchedWithoutARule() {
      super("h2-patched");
    }
  }

  @Nested
  class MvStoreAlone extends Named {
    MvStoreAlone() {
      super("mvstore");
    }
  }

  @Nested
  class SqliteOnFile extends Named {
    SqliteOnFile() {
      super("sqlite");
    }

    /** The rule by count knows no parents, which the docs put at up to 0.0065 of fill. */
    @Override
    protected double toleranceAcrossParents() {
      return 0.01;
    }
  }

  @Nested
  class PostgresServer extends Named {
    PostgresServer() {
      super("postgres");
    }

    @Override
    protected Settings settings() {
      return Server.POSTGRES.settings();
    }
  }

  @Nested
  class MariaDbServer extends Named {
    MariaDbServer() {
      super("mariadb");
    }

    @Override
    protected Settings settings() {
      return Server.MARIADB.settings();
    }

    /** The leaves come in no order, so they cannot be compared one for one. */
    @Override
    protected double twinTolerance() {
      return 0.005;
    }
  }

  @Nested
  class MySqlServer extends Named {
    MySqlServer() {
      super("mysql");
    }

    @Override
    protected Settings settings() {
      return Server.MYSQL.settings();
    }

    /** As on MariaDB, the leaves come in no order. */
    @Override
    protected double twinTolerance() {
      return 0.005;
    }
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void leafCountsEqualTheServersOwn(Server server) throws SQLException {
    Keys keys = Workloads.batched().generate(RunLengths.fixed(10), 100_000, 1);
    Engine engine = Catalog.standard().engine(Choice.parse(server.engine())).orElseThrow();
    List<String> before = server.scratchTables();
    try (Database database = engine.open(server.settings());
        Tree tree = database.createTree()) {
      tree.insert(keys, 0, keys.size());
      String table =
          server.scratchTables().stream()
              .filter(name -> !before.contains(name))
              .findFirst()
              .orElseThrow();
      server.execute((server == Server.POSTGRES ? "ANALYZE " : "ANALYZE TABLE ") + table);
      assertThat(tree.leaves())
          .isEqualTo(
              server.number(
                  server == Server.POSTGRES
                      ? "SELECT leaf_pages FROM pgstatindex('" + table + "_pkey')"
                      : "SELECT stat_value FROM mysql.innodb_index_stats WHERE stat_name ="
                          + " 'n_leaf_pages' AND table_name = '"
                          + table
                          + "'"));
    }
    assertThat(server.scratchTables()).isEqualTo(before);
  }
}
