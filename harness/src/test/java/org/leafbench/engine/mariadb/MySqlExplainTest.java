package org.leafbench.engine.mariadb;

import org.leafbench.engine.Server;

class MySqlExplainTest extends InnoDbExplainContract {
  MySqlExplainTest() {
    super(Server.MYSQL);
  }
}
