package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.PaperFigures.Bound;
import org.leafbench.reports.internal.paper.PaperPage;

class PaperPageTest {
  @Test
  void leadsWithABoundThatTheExactLimitFallsBelow() throws IOException {
    Result cell =
        Rows.measured(1, 0.7, 0.7)
            .with(Columns.POLICY, "even")
            .with(Columns.FILL_MIN, 0.6)
            .with(Columns.FILL_MAX, 0.8);
    List<Bound> bounds =
        List.of(
            new Bound(2, "", "", "even", 1, 0.6, 0.7), new Bound(2, "", "", "even", 2, 0.6, 0.55));
    StringWriter page = new StringWriter();

    PaperPage.write(new Report(Map.of(), List.of(cell), List.of()), bounds, page);

    assertThat(page.toString())
        .contains("bounds fail in 1 of 2 cases, most for even at batch 2: the limit is 55.00%");
  }
}
