package org.leafbench.engine.mariadb.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class InnoDbStatusTest {
  private final InnoDbStatus status =
      new InnoDbStatus(
          """
          LATEST DETECTED DEADLOCK
          3 lock struct(s), heap size 1128, 2 row lock(s), undo log entries 1
          MySQL thread id 4, OS thread handle 1, query id 7 localhost updating
          TRANSACTIONS
          Purge done for trx's n:o < 31 undo n:o < 0 state: running but idle
          LIST OF TRANSACTIONS FOR EACH SESSION:
          ---TRANSACTION 33, ACTIVE 0 sec
          2 lock struct(s), heap size 1128, 1 row lock(s)
          MySQL thread id 41, OS thread handle 2, query id 60 localhost
          ---TRANSACTION 32, ACTIVE 0 sec
          9 lock struct(s), heap size 3488, 5008 row lock(s)
          MySQL thread id 4, OS thread handle 1, query id 61 localhost starting
          """);

  @Test
  void aSessionsLocksAreNotThoseOfAnotherOrOfAnOldDeadlock() throws SQLException {
    assertThat(status.locksOf(4)).isEqualTo(new InnoDbStatus.Locks(9, 5008));
  }

  @Test
  void aSessionThatIsLeftOutIsAnError() {
    assertThatThrownBy(() -> status.locksOf(5)).hasMessageContaining("leaves out this session");
  }
}
