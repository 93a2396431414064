package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.reports.internal.text.SqlBlock;

class SqlBlockTest {
  @Test
  void statementsAreIndented() {
    assertThat(SqlBlock.render("DROP INDEX \"it's\";\nVACUUM;"))
        .isEqualTo("  DROP INDEX \"it's\";\n  VACUUM;\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a;\nb\"", "`a\nb`", "[a\nb]", "'it''s\n'", "[it's] 'a\nb'"})
  void aLineBreakInQuotesIsLeftAsItIs(String quoted) {
    String sql = "SELECT " + quoted + ";";
    assertThat(SqlBlock.render(sql)).isEqualTo(sql + "\n");
  }

  @Test
  void whatATerminalWouldChangeIsNotPrinted() {
    assertThat(SqlBlock.render("DROP INDEX \"a\u001b[2J\";"))
        .contains("--format json")
        .doesNotContain("DROP", "\u001b");
  }
}
