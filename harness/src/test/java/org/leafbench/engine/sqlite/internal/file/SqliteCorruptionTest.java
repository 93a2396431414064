package org.leafbench.engine.sqlite.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.sqlite.SqliteFile.series;

import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.sqlite.SqliteFile;

class SqliteCorruptionTest {
  private SqliteFile file;

  @BeforeEach
  void build(@TempDir Path folder) throws SQLException {
    file =
        new SqliteFile(folder.resolve("app.db"))
            .run(
                "CREATE TABLE sound AS SELECT * FROM " + series(10),
                "CREATE TABLE hurt AS SELECT value, zeroblob(iif(value = 1, 20000, 20)) FROM "
                    + series(2000));
  }

  private long firstPage(String type) throws SQLException {
    return file.number("SELECT pageno FROM dbstat WHERE name = 'hurt' AND pagetype = ?", type);
  }

  private void assertOnlyHurtFails(String cause) throws SQLException {
    assertThatThrownBy(() -> file.survey("hurt"))
        .isInstanceOf(CorruptPageException.class)
        .hasMessageContaining(cause);
    assertThat(file.survey("sound").entries()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({
    "leaf, 0, 00, its type is 0",
    "leaf, 0, 0a, another kind of tree",
    "leaf, 1, 0001, free blocks",
    "leaf, 3, ffff, do not fit",
    "leaf, 3, 0000, it is empty",
    "leaf, 3, 0001, do not add up",
    "leaf, 8, ffff, lies outside",
    "internal, 8, 7fffffff, outside the file",
    "internal, 8, 00000002, rowids are out of order",
    "overflow, 0, 00000000, outside the file"
  })
  void aDamagedPageFailsItsTreeAlone(String type, int offset, String hex, String cause)
      throws Exception {
    file.overwrite((firstPage(type) - 1) * 4096 + offset, HexFormat.of().parseHex(hex));
    assertOnlyHurtFails(cause);
  }

  @ParameterizedTest
  @CsvSource({"internal, 8", "overflow, 0"})
  void aPageThatLeadsToItselfIsNoEndlessWalk(String type, int offset) throws Exception {
    long page = firstPage(type);
    file.overwrite((page - 1) * 4096 + offset, ByteBuffer.allocate(4).putInt((int) page).array());
    assertOnlyHurtFails("already uses");
  }

  @Test
  void aTruncatedFileKeepsTheTreesBeforeTheCut() throws Exception {
    try (RandomAccessFile bytes = new RandomAccessFile(file.path().toFile(), "rw")) {
      bytes.setLength(bytes.length() - 10_000);
    }
    assertOnlyHurtFails("outside the file");
  }

  @Test
  void randomDamageGivesACauseOrTheRightCount() throws Exception {
    byte[] sound = Files.readAllBytes(file.path());
    Random random = new Random(1);
    int noticed = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes = sound.clone();
      int page = 2 + random.nextInt(bytes.length / 4096 - 2);
      bytes[page * 4096 + random.nextInt(trial % 2 == 0 ? 16 : 4096)] = (byte) random.nextInt();
      Files.write(file.path(), bytes);
      try {
        assertThat(file.survey("hurt").entries()).isEqualTo(2000);
      } catch (CorruptPageException e) {
        noticed++;
      }
    }
    assertThat(noticed).isPositive();
  }
}
