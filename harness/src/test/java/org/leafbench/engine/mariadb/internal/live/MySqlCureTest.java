package org.leafbench.engine.mariadb.internal.live;

import java.util.List;
import org.leafbench.engine.Server;

class MySqlCureTest extends InnoDbCureContract {
  MySqlCureTest() {
    super(
        Server.MYSQL,
        " INVISIBLE",
        List.of("KEY computed ((a + 1))", "j JSON, KEY many ((CAST(j->'$' AS UNSIGNED ARRAY)))"));
  }
}
