package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;

/** A trace with inserts, deletes and vacuums. In the files here, ~ is a line break. */
class OperationsTraceTest {
  private static Trace read(TraceReader reader, String text) {
    return reader.read("log", new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)));
  }

  private static Trace read(String text, String column) {
    return read(new TraceReader().operations(column), text);
  }

  private static Keys keys(Trace trace) {
    return trace.generate(trace.runs(), trace.size(), 0);
  }

  /** Lists each insert as + and its rank, each delete as - and its row, and each vacuum as V. */
  private static String replay(Trace trace) {
    Keys keys = keys(trace);
    Operations operations = trace.operations().orElseThrow();
    Steps steps = new Steps(keys, operations, 1000);
    StringJoiner all = new StringJoiner(" ");
    for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
      for (int i = step.from(); i < step.to(); i++) {
        all.add(
            switch (step.kind()) {
              case INSERT -> "+" + keys.get(i);
              case DELETE -> "-" + operations.row(i);
              case VACUUM -> "V";
              case CHECKPOINT -> "C";
            });
      }
    }
    return all.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          op#op,id~insert,20~insert,10~delete,20~vacuum,~insert,30
          OP#id;op~20;I~10;i~20;d~;VACUUM~30;Insert
          1#insert,20~insert,10~DELETE,020~vacuum~insert,30
          1#op,id~I,20~I,10~D,20~vacuum,n/a~I,30
          op#Changes~~op,name~I,b~I,a~D,b~vacuum~op,name~I,c
          1#I,b~I,a~D,b~vacuum~I,c
          op#{"op":"I","id":20}~{"op":"I","id":10}~{"id":20,"op":"D"}~{"op":"vacuum"}~{"op":"I","id":30}
          1#["I",20]~["I",10]~["D",20]~["vacuum"]~["I",30]
          op#`   op   | id ~--------+----~ I      | 20~ I      | 10~ D      | 20~ vacuum |   ~ I      | 30~(5 rows)~~`
          1#` I      | 20~ I      | 10~ D      | 20~ vacuum |   ~ I      | 30~~`
          op#|   op   | id |~|--------|----|~| I      | 20 |~| I      | 10 |~| D      | 20 |~| vacuum |    |~| I      | 30 |
          op#op      id~------  --~I       20~I       10~D       20~vacuum    ~I       30
          op#`   op = I~   id = 20~~   op = I~   id = 10~~   op = D~   id = 20~~   op = vacuum~   id = ~~   op = I~   id = 30`
          """)
  void everyFormatWithColumnsHoldsOperations(String column, String text) {
    assertThat(replay(read(text, column))).isEqualTo("+1 +0 -0 V +2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          op#op,id~I,1~upsert,2#line 3: 'upsert' in column op is not an operation
          op#op,id~I,1~U,1#An update is a delete
          op#op,id~I,1~,2#line 3: column op has no operation
          op#op,id~I,1~I,2~D,#line 4: column id has no value
          op#op,id~I,5~D,9~D,1~I,9#line 3: it deletes a key that is not there: no line above
          op#op,id~I,5~vacuum~D,5~D,5#line 5: it deletes a key that is not there: line 4 has
          op#op,id~vacuum,#there are no keys
          kind#op,id~I,1#no column 'kind' for --operations
          0#op,id~I,1#no column '0' for --operations
          1#op,name~I,a#If this line is a header
          1#I~D#the key must be in another
          op#op,a,b~I,1,2#pick the key with --columns
          """)
  void badOperationsAreRefusedWithTheirCause(String column, String text, String cause) {
    assertThatThrownBy(() -> read(text, column))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aKeyThatComesBackKeepsItsValueInAPrimaryKey() {
    Trace trace = read("I,7~D,7~I,3~I,7", "1");
    KeyDesign design = trace.design(null, null);
    assertThat(design).hasToString("int");
    assertThat(design.kind()).isEqualTo(IndexKind.PRIMARY);
    KeyRows rows = trace.rows(design, trace.runs(), trace.size(), 0);
    assertThat(IntStream.range(0, 3).mapToLong(rows.columns().get(0)::number))
        .containsExactly(7L, 3L, 7L);
    assertThat(rows.places().apply(2)).isEqualTo("log: line 4");
    assertThat(read("I,7~D,7~I,3", "1").design(null, null).isRank()).isTrue();
    assertThat(read("I,7~I,7~D,7", "1").design(null, null).kind()).isEqualTo(IndexKind.SECONDARY);
  }

  @Test
  void anotherSpellingIsAnotherKeyAsText() {
    TraceReader reader = new TraceReader().operations("1").keyDesigns(List.of("text"));
    String text = "I,007~I,7~D,7";
    assertThatThrownBy(() -> read(reader, text)).hasMessageContaining("line 3", "2:text");
    assertThat(replay(read(reader.columns("2:text"), text))).isEqualTo("+0 +1 -1");
  }

  @Test
  void runsEndAtDeletesAndVacuumsAndPassOverDeletedKeys() {
    Keys keys = keys(read("I,5~I,1~D,5~I,4~I,6~vacuum~I,7~I,8~D,1~I,9", "1"));
    assertThat(IntStream.range(0, 7).map(keys::batchEnd)).containsExactly(2, 2, 4, 4, 6, 6, 7);
  }

  @Test
  void noOtherBatchLetsAnInsertPassADelete() {
    Keys keys = read("I,1~D,1~I,2~I,3~I,4", "1").generate(RunLengths.fixed(3), 4, 0);
    assertThat(IntStream.range(0, 4).map(keys::batchEnd)).containsExactly(1, 3, 3, 4);
  }

  @Test
  void aDeleteTakesTheOldestLiveRowOfItsKey() {
    Random random = new Random(12);
    StringJoiner text = new StringJoiner("~");
    Map<String, Deque<Integer>> live = new HashMap<>();
    List<Integer> expected = new ArrayList<>();
    for (int rows = 0; rows < 5000; ) {
      String key = List.of("NULL", "a", "bb").get(random.nextInt(3)) + "," + random.nextInt(40);
      Deque<Integer> equal = live.computeIfAbsent(key, unused -> new ArrayDeque<>());
      if (equal.isEmpty() || random.nextInt(5) < 2) {
        equal.add(rows++);
        text.add("I," + key);
      } else {
        expected.add(equal.remove());
        text.add("D," + key);
      }
    }
    TraceReader reader = new TraceReader().operations("1").columns("2,3").nulls("last");
    Operations found = read(reader, text.toString()).operations().orElseThrow();
    assertThat(IntStream.range(0, found.deletes()).map(found::row)).isEqualTo(expected);
  }
}
