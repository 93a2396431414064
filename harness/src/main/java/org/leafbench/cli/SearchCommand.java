package org.leafbench.cli;

import java.util.Locale;
import org.leafbench.theory.ObliviousSearch;
import org.leafbench.workloads.Counts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "search",
    description =
        "Search for the constants of the oblivious rule that make its worst fill highest.",
    footer = {"  leafbench search", "  leafbench search --capacity 48 --generations 10"})
final class SearchCommand extends BaseCommand {
  @Option(
      names = "--capacity",
      paramLabel = "LIST",
      description = "Capacities to search at, up to 512. Default: 120.")
  private String capacities = "120";

  @Option(
      names = "--generations",
      paramLabel = "N",
      description = "Rounds of 12 candidates. Default: 30.")
  private String generations = "30";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same rule. Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() {
    ObliviousSearch search =
        new ObliviousSearch(
            Counts.parseList("--capacity", capacities, 8, 512),
            found ->
                main.note(
                    String.format(
                        Locale.ROOT,
                        "worst fill %.4f, at capacity %d and batch %d",
                        found.worstFill(),
                        found.capacity(),
                        found.batch())));
    main.out()
        .println(
            search.run((int) Counts.parse("--generations", generations, 1, 10_000), seed).limits());
    return 0;
  }
}
