package org.leafbench.scoreboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Cause;
import org.leafbench.scoreboard.workloads.Label;
import org.leafbench.scoreboard.workloads.Traffic;

class VerdictTest {
  private static final String NOTHING = "{'cure': 'none'}";

  @Test
  void aGainLastsIfHalfOfItsBytesAreLeft() throws IOException {
    assertThat(verdict(Traffic.STEADY, 1000, 700, NOTHING).gainLasts()).isTrue();
    assertThat(verdict(Traffic.STEADY, 1000, 701, NOTHING).gainLasts()).isFalse();
  }

  @Test
  void aMissingColumnIsAMissAndAnUnknownCauseIsNotWrong() throws IOException {
    Verdict verdict = verdict(Traffic.STEADY, 1000, 1000, "{'cure': 'none', 'cause': 'unknown'}");
    assertThat(verdict.gainLastsRight()).isFalse();
    assertThat(verdict.estimates()).containsOnly(Optional.of(Verdict.Estimate.MISSING));
    assertThat(verdict.causeRight()).isFalse();
    assertThat(verdict.causeWrong()).isFalse();
  }

  @Test
  void aCureDoesHarmIfItEndsOverFivePercentLarger() throws IOException {
    String advice = "{'cure': 'rebuild', 'recommended': 1}";
    assertThat(verdict(Traffic.STEADY, 1000, 1049, advice).cureHarmed()).isFalse();
    assertThat(verdict(Traffic.STEADY, 1000, 1051, advice).cureHarmed()).isTrue();
  }

  @Test
  void aForecastIsReadOffTheCurveAtTheRealGrowth() throws IOException {
    String curve =
        "{'cure': 'none', 'curve': [{'growth': 0, 'index_bytes': 1000}, {'growth': 1,"
            + " 'index_bytes': 2000}]}";
    assertThat(verdict(Traffic.GROWING, 1250, 900, curve).estimates().get(0))
        .contains(new Verdict.Estimate("+20%", false));
  }

  /** An index of 1,000 bytes, or 400 when rebuilt, that soon reaches its last sizes. */
  private static Verdict verdict(Traffic traffic, long alone, long rebuilt, String row)
      throws IOException {
    long rows = traffic == Traffic.GROWING ? 150 : 100;
    Measured today = measured(1000, 100);
    Map<String, List<Measured>> copies =
        Map.of(
            "none", List.of(today, measured(alone, rows), measured(alone, rows)),
            "rebuild",
                List.of(measured(400, 100), measured(rebuilt, rows), measured(rebuilt, rows)));
    Label label = Label.of("t", "i", traffic, Cause.DELETES);
    return new Verdict(
        new Fate(Engine.SQLITE, "t", false, "t", label, today, copies),
        new Explanation(List.of(new ObjectMapper().readTree(row.replace('\'', '"'))), ""));
  }

  private static Measured measured(long bytes, long rows) {
    return new Measured("main", "t", "i", bytes, 100, rows);
  }
}
