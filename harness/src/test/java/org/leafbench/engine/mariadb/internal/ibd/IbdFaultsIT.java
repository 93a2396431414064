package org.leafbench.engine.mariadb.internal.ibd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.mariadb.internal.ibd.IbdSource.inspect;
import static org.leafbench.engine.mariadb.internal.ibd.IbdSource.rows;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Inspector;
import org.leafbench.workloads.BadInputException;

/** Files that cannot be read, wholly or in part. */
class IbdFaultsIT {
  private static final int PAGE = 16_384;
  private static final String TABLE = "CREATE TABLE t (id INT PRIMARY KEY, v CHAR(32), KEY v (v))";
  private static final String INSERT = "INSERT INTO t SELECT seq, MD5(seq)" + rows(2_000);

  @TempDir Path folder;

  private Path export(String server, String options) throws Exception {
    try (IbdSource source = new IbdSource(server)) {
      source.execute(TABLE + options, INSERT);
      return source.export(folder);
    }
  }

  private static int firstLeaf(Path path) throws SQLException {
    try (IbdFile file = IbdFile.open(path)) {
      return (int)
          IbdTree.census(file).trees().stream()
              .filter(tree -> tree.type() == IbdPage.INDEX)
              .findFirst()
              .orElseThrow()
              .firstLeaf()
              .number();
    }
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> inspect(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file + " is " + cause);
  }

  @ParameterizedTest
  @CsvSource({
    "MARIADB,ROW_FORMAT=COMPRESSED",
    "MARIADB,PAGE_COMPRESSED=1",
    "MYSQL,KEY_BLOCK_SIZE=4",
    "MYSQL,COMPRESSION=\"zlib\""
  })
  void aCompressedFileIsRefused(String server, String option) throws Exception {
    assertRefused(export(server, " " + option), "compressed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"full_crc32", "crc32"})
  void anEncryptedFileIsRefused(String checksum) throws Exception {
    Path keys = Files.writeString(folder.resolve("keys"), "1;" + "ab".repeat(32) + "\n");
    try (IbdSource source = new IbdSource("MARIADB")) {
      // Debian's plug-in also loads into the other builds, which come without any.
      String options =
          "--plugin-dir=/usr/lib/mysql/plugin --plugin-load-add=file_key_management"
              + " --file-key-management-filename=%s --innodb-checksum-algorithm=%s";
      assertRefused(
          source.offline(
              folder, options.formatted(keys, checksum), TABLE + " ENCRYPTED=YES", INSERT),
          "encrypted");
    }
  }

  @Test
  void aFileCutAnywhereIsTruncated() throws Exception {
    Path file = export("MYSQL", "");
    byte[] whole = Files.readAllBytes(file);
    for (int length : List.of(100, PAGE, 5 * PAGE + 1, whole.length - 1)) {
      assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"MARIADB", "MYSQL"})
  void aTornChangedBlankOrMisplacedLeafCostsOnlyItsIndex(String server) throws Exception {
    Path file = export(server, "");
    byte[] whole = Files.readAllBytes(file);
    int start = firstLeaf(file) * PAGE;
    byte[] torn = whole.clone();
    System.arraycopy(whole, start + PAGE + PAGE / 2, torn, start + PAGE / 2, PAGE / 2);
    byte[] changed = whole.clone();
    changed[start + 200] ^= 1;
    byte[] blank = whole.clone();
    Arrays.fill(blank, start, start + PAGE, (byte) 0);
    byte[] misplaced = whole.clone();
    System.arraycopy(whole, start + PAGE, misplaced, start, PAGE);
    for (byte[] bytes : List.of(torn, changed, blank, misplaced)) {
      try (Inspector inspector = new IbdInspector(Files.write(file, bytes))) {
        List<Inspector.Index> indexes = inspector.indexes();
        assertThatThrownBy(() -> indexes.get(0).reader().read())
            .hasMessageContaining("torn or corrupt");
        assertThat(indexes.get(1).reader().read().entries()).isEqualTo(2_000);
        assertThat(indexes.get(1).reader().read().fileReclaimableBytes()).isNull();
      }
    }
  }

  @Test
  void withChecksumsOffDamageEndsInAMessageOrInFigures() throws Exception {
    Path file = export("MYSQL", "");
    byte[] whole = Files.readAllBytes(file);
    for (int start = 0; start < whole.length; start += PAGE) {
      ByteBuffer.wrap(whole).putInt(start, 0xDEADBEEF);
    }
    assertThat(inspect(Files.write(file, whole)).get("v").entries()).isEqualTo(2_000);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(10) * PAGE + random.nextInt(180)] = (byte) random.nextInt();
      try {
        inspect(Files.write(file, bytes));
      } catch (SQLException | BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
