package org.leafbench.engine.h2.internal.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.h2.engine.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.engine.h2.H2Patched;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.ReadableTree;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.policy.KeyRule;
import org.leafbench.run.Catalog;
import org.leafbench.run.Writers;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

class H2PatchedTest {
  private static final int WRITERS = 8;
  private static final int ROWS = Integer.getInteger("h2.patched.rows", 4000);
  private static final Choice ENGINE = Choice.parse("h2-patched");

  private static RuledEngine.RuledDatabase open(String engine) throws SQLException {
    return new H2Patched()
        .open(new Settings(Choice.parse(engine)).withWriters(WRITERS).withConnections(WRITERS));
  }

  private static ChosenRule chosen(String name, RunLengths batch) {
    Choice policy = Choice.parse(name);
    return ChosenRule.atOverflow(ENGINE, policy, Catalog.standard().rule(policy, 48, batch), batch);
  }

  @ParameterizedTest
  @ValueSource(strings = {"even", "fraction:0.03", "deferred", "optimal", "oblivious"})
  void theLeavesAreThoseOfTheSimulatorsReplay(String name) throws SQLException {
    try (RuledEngine.RuledDatabase database = open("h2-patched")) {
      for (String workload : List.of("batched", "descending", "random")) {
        for (int length : new int[] {25, 130}) {
          RunLengths batch = RunLengths.fixed(length);
          ChosenRule rule = chosen(name, batch);
          Keys keys = Workloads.of(Choice.parse(workload)).generate(batch, 1300, 1);
          for (Keys order : List.of(keys, mirrored(keys))) {
            try (Tree tree = database.under(rule).createTree()) {
              tree.insert(order, 0, 650);
              tree.insert(order, 650, 1300);
              assertThat(tree.leafSizes())
                  .as("%s, batch %d", workload, length)
                  .isEqualTo(Replay.of(rule.rule(), order).leafSizes());
            }
          }
        }
      }
    }
  }

  /** Turns ascending runs into descending ones, for which TargetSplit has cases of its own. */
  private static Keys mirrored(Keys keys) {
    return keys.withRanks(
        IntStream.range(0, keys.size()).map(i -> keys.size() - 1 - keys.get(i)).toArray());
  }

  /** A rule such as a plug-in might bring, which notes what it is shown. */
  private record Witness(int capacity, List<String> seen) implements KeyRule {
    @Override
    public int cut(Overflow overflow) {
      seen.add(overflow.position() + " in a run of " + overflow.run());
      return Math.min(capacity, overflow.position());
    }
  }

  @Test
  void aRuleIsShownWhatTheSimulatorShowsItAndNoInnerPage() throws SQLException {
    Keys keys = Workloads.batched().generate(RunLengths.fixed(60), 6000, 1);
    try (RuledEngine.RuledDatabase database = open("h2-patched")) {
      for (Keys order : List.of(keys, mirrored(keys))) {
        Witness real = new Witness(48, new ArrayList<>());
        Witness simulated = new Witness(48, new ArrayList<>());
        try (Tree tree =
            database.under(new ChosenRule(Choice.parse("witness"), real)).createTree()) {
          tree.insert(order, 0, order.size());
        }
        Replay.of(simulated, order).leafSizes();

        assertThat(real.seen()).hasSizeGreaterThan(100).isEqualTo(simulated.seen());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"even", "fraction:0.9", "deferred", "optimal", "oblivious"})
  void eightWritersLeaveEveryRowInOrderInAFileThatPlainH2Opens(String name, @TempDir Path folder)
      throws Exception {
    RunLengths batch = RunLengths.fixed(25);
    Keys order = Workloads.batched().generate(batch, ROWS, 1);
    Operations deletes = Churn.parseList("random:0.5").get(0).with(100, 0L).draw(order, 1);
    SortedSet<Long> live = new TreeSet<>();
    IntStream.range(0, ROWS).forEach(row -> live.add(ScratchTable.FIRST_KEY + order.get(row)));
    IntStream.range(0, deletes.deletes())
        .forEach(each -> live.remove(ScratchTable.FIRST_KEY + order.get(deletes.row(each))));

    try (RuledEngine.RuledDatabase database = open("h2-patched:store=file")) {
      TypedKeys keys = database.byteTwin().sort(TypedKeys.ofRanks(order).rows().with(deletes));
      ReadableTree tree = (ReadableTree) database.under(chosen(name, batch)).createTree(keys);
      Writers.write(tree, keys, WRITERS);
      List<Long> scanned = new ArrayList<>();
      tree.scan(scanned::add);

      assertThat(scanned).isEqualTo(List.copyOf(live));
      // A scan would not notice a wrong separator, which hides a key from a search.
      assertThat(tree.lookUp(live.stream().mapToLong(Long::longValue).toArray()))
          .isEqualTo(live.size());
      tree.copyFileTo(folder.resolve("copy.mv.db"));
    }
    assertThat(readByPlainH2(folder.resolve("copy"))).isEqualTo(List.copyOf(live));
  }

  /** Joins the table to itself, so that each key is both scanned and searched for. */
  private static List<Long> readByPlainH2(Path file) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:" + file + ";IFEXISTS=TRUE");
        Statement statement = connection.createStatement();
        ResultSet tables = connection.getMetaData().getTables(null, "PUBLIC", "LEAFBENCH%", null)) {
      assertThat(connection.getClass().getClassLoader()).isNotInstanceOf(PatchedLoader.class);
      assertThat(tables.next()).isTrue();
      String table = tables.getString("TABLE_NAME");
      List<Long> keys = new ArrayList<>();
      try (ResultSet rows =
          statement.executeQuery(
              "SELECT b.k1 FROM " + table + " a LEFT JOIN " + table + " b ON a.k1 = b.k1")) {
        while (rows.next()) {
          keys.add(rows.getLong(1));
        }
      }
      return keys;
    }
  }

  @Test
  void anH2ThatCutsOtherwiseIsRefusedByItsVersion() throws IOException {
    ClassNode other = new ClassNode();
    new ClassReader(CutPatch.TARGET).accept(other, 0);
    for (MethodNode method : other.methods) {
      for (AbstractInsnNode each : method.instructions.toArray()) {
        if (each.getOpcode() == Opcodes.ISHR) {
          method.instructions.set(each, new InsnNode(Opcodes.ISUB));
        }
      }
    }
    assertRefused(other, "does not cut a page in the one expected place");
    other.methods.removeIf(method -> method.name.equals("decide"));
    assertRefused(other, "has no method decide");
  }

  private static void assertRefused(ClassNode type, String finding) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    ClassLoader classPath =
        new ClassLoader() {
          @Override
          public InputStream getResourceAsStream(String name) {
            return new ByteArrayInputStream(writer.toByteArray());
          }
        };
    assertThatThrownBy(() -> new PatchedLoader(classPath))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("H2 " + Constants.VERSION, finding);
  }
}
