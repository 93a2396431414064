package org.leafbench.engine.mariadb.internal.live;

import org.leafbench.engine.Server;

class MySqlExplainTest extends InnoDbExplainContract {
  MySqlExplainTest() {
    super(Server.MYSQL);
  }
}
