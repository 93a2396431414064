package org.leafbench.engine.mariadb.internal.live;

import org.leafbench.engine.Server;

class MariaDbExplainTest extends InnoDbExplainContract {
  MariaDbExplainTest() {
    super(Server.MARIADB);
  }
}
