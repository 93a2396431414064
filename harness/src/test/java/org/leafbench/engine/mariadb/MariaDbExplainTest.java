package org.leafbench.engine.mariadb;

import org.leafbench.engine.Server;

class MariaDbExplainTest extends InnoDbExplainContract {
  MariaDbExplainTest() {
    super(Server.MARIADB);
  }
}
