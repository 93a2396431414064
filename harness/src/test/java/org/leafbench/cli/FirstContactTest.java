package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The slips of someone who has not read the manual. */
class FirstContactTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnu | run",
        "rnu --batch 25 | run --batch 25",
        "Inspect app.db | inspect app.db",
        "expalin app.db --index i | explain app.db --index i",
        "advice | advise",
        "run keys.txt | run --trace keys.txt",
        "advise keys.csv.gz --engine sqlite | advise --trace keys.csv.gz --engine sqlite",
        "run app.db | inspect app.db",
        "explain app.db my_index | explain app.db --index my_index",
        "explain app.db main.i --grow 1 | explain app.db --index main.i --grow 1"
      })
  void aSlipGetsTheCommandThatWasMeant(String typed, String meant) {
    Cli cli = Cli.run(typed);
    cli.assertRefused("Unmatched argument");
    assertThat(cli.err().lines()).last().isEqualTo("Did you mean: leafbench " + meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fly",
        "run 0.5",
        "predict keys.txt",
        "run a.txt --trace b.txt",
        "explain a.db i j"
      })
  void noCommandIsMadeUp(String typed) {
    Cli cli = Cli.run(typed);
    cli.assertRefused("--help");
    assertThat(cli.err()).doesNotContain("Did you mean:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspcet postgres://me:Tr0ub'4dor@db/app",
        "explain mysql://me@db/app?password=Tr0ub'4dor my_index",
        "run postgres://me:Tr0ub'4dor@db/app",
        "expalin host=db password=Tr0ub 4dor"
      })
  void theCommandThatWasMeantHoldsNoPassword(String typed) {
    assertThat(Cli.run(typed).err()).contains("Did you mean:").doesNotContain("Tr0ub", "4dor");
  }

  @ParameterizedTest
  @CsvSource({
    "advise, postgresql:fillfactor=70, postgres:fillfactor=70",
    "advise, PG, postgres",
    "run, sqlite3, sqlite",
    "run, 'simulator,sim', sim"
  })
  void anotherSpellingGivesTheSameEngineAndPlan(String command, String spelling, String name)
      throws IOException {
    String line = command + " --batch 1 --keys 2k --trials 1 --format json --engine ";
    Cli spelt = Cli.run(line + spelling);
    Cli named = Cli.run(line + name);
    assertThat(spelt.results().findValues("engine"))
        .isEqualTo(named.results().findValues("engine"));
    assertThat(plan(spelt)).isNotNull().isEqualTo(plan(named));
  }

  private static JsonNode plan(Cli cli) throws IOException {
    return new ObjectMapper().readTree(cli.out()).get("environment").get("plan");
  }
}
