package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Server;

class MariaDbCureTest extends InnoDbCureContract {
  private static final String PERIOD =
      "s DATE NOT NULL DEFAULT '2026-01-01', e DATE NOT NULL DEFAULT '2026-01-02', PERIOD FOR p (s,"
          + " e)";

  MariaDbCureTest() {
    super(
        Server.MARIADB,
        " IGNORED",
        List.of("h TEXT, UNIQUE hashed (h)", PERIOD + ", UNIQUE apart (id, p WITHOUT OVERLAPS)"));
  }

  @Test
  void aKeyWithoutOverlapsIsOnlyRebuilt() throws Exception {
    Drawn drawn = table("k", PERIOD + ", UNIQUE k (a DESC, p WITHOUT OVERLAPS)", "");
    check(drawn);

    assertThat(offers(drawn)).extracting(Offer::name).containsExactly("rebuild");
  }
}
