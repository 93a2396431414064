package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H2PatchedRunTest {
  private static final String RULES = "even,fraction:0.7,deferred,optimal,oblivious";

  private static JsonNode run(String flags) throws IOException {
    return Cli.run("run --trials 1 --format json " + flags).results();
  }

  @Test
  void betterRulesLiftH2OffTheCliffAndLeavePlainH2Alone() throws IOException {
    JsonNode rows =
        run("--engine h2-patched,h2 --policy even,oblivious,optimal --batch 25 --keys 20k");
    JsonNode spread =
        Cli.run(
                "run --engine sim --capacity 48 --policy even,oblivious,optimal --batch 25 --keys"
                    + " 20k --trials 100 --format json")
            .results();

    assertThat(rows)
        .extracting(row -> row.get("policy").asText())
        .containsExactly("even", "oblivious", "optimal", "even");
    assertThat(rows).allMatch(row -> row.get("twin_identical").asBoolean());
    assertThat(rows.get(0).get("leaves")).isEqualTo(rows.get(3).get("leaves"));
    double[] limits = {0.521, 0.614, 0.707};
    for (int rule = 0; rule < limits.length; rule++) {
      JsonNode row = rows.get(rule);
      double deviation = spread.get(rule).get("fill_stderr").asDouble() * Math.sqrt(100);
      assertThat(row.get("limit_fill").asDouble()).isCloseTo(limits[rule], within(0.0005));
      assertThat(row.get("fill").asDouble())
          .isCloseTo(row.get("expected_fill").asDouble(), within(4 * deviation + 1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h2-patched --batch 25,70 --churn random:0.8 --preload 500",
        "h2-patched --batch 25 --key bigint,text --index-kind secondary",
        "h2-patched:store=file --batch 13 --row-bytes 200"
      })
  void theTwinFollowsTheRule(String flags) throws IOException {
    assertThat(run("--keys 2k --commit-keys 100 --policy oblivious,optimal --engine " + flags))
        .isNotEmpty()
        .allMatch(row -> row.get("twin_identical").asBoolean());
  }

  @Test
  void aSavedRunOfOneRuleIsNotTakenForAnother() {
    assertThat(RULES.split(","))
        .extracting(
            rule ->
                Cli.run(
                        "run --engine h2-patched --batch 1 --keys 100 --trials 1 --format json"
                            + " --policy "
                            + rule)
                    .out()
                    .replaceAll("(?s).*\"plan\" ?: ?\"(\\w+)\".*", "$1"))
        .allMatch(plan -> plan.length() == 16)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "sqlite, looks at a leaf's neighbours",
    "postgres, looks at a leaf's neighbours",
    "three-size, cuts leaves before they are full"
  })
  void aRuleThatCannotActAtAnOverflowIsRefusedWithTheReason(String rule, String reason) {
    Cli.run("run --engine h2-patched --batch 25 --policy " + rule)
        .assertRefused(rule + " " + reason);
  }

  @Test
  void aChartNamesTheRulesOfAnEngineThatHasSeveral() {
    assertThat(
            Cli.run(
                    "run --engine h2,h2-patched --policy oblivious,optimal --batch 1,2 --keys 100"
                        + " --trials 1 --format svg")
                .out())
        .contains("h2: measured", "h2-patched, oblivious", "h2-patched, optimal");
  }
}
