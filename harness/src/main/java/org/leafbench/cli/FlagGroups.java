package org.leafbench.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * Lists the flags of {@code --help} under the headings of docs/reference/commands.md, in its order.
 * Picocli's own groups would not do, since a heading gathers flags from several mixins.
 */
final class FlagGroups {
  private record Group(String heading, String flags) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "What to measure",
              "--engine --policy --capacity --workload --batch --keys --key --index-kind"
                  + " --row-bytes --trials --seed"),
          new Group(
              "Your own keys",
              "--trace --columns --operations --header --delimiter --encoding --nulls"),
          new Group("Which indexes", "--schema --table --index --top --min-gain --fail-above"),
          new Group("The forecast", "--order-by --grow --traffic --observe"),
          new Group("Deletes", "--churn --preload --vacuum-every --on-delete"),
          new Group("Cost", "--checkpoint-keys --cache"),
          new Group(
              "How to run it",
              "--url --timeout --exact --max-rows --watch --threads --writers --commit-keys"
                  + " --checkpoints --generations --plugin"),
          new Group(
              "Where the results go",
              "--format --growth --cut-table --compare --out --file --overwrite --resume --shard"
                  + " --serve"));

  private FlagGroups() {}

  static void applyTo(CommandLine command) {
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, FlagGroups::render);
  }

  private static String render(Help help) {
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      List<OptionSpec> members = new ArrayList<>();
      for (String flag : group.flags().split(" ", -1)) {
        rest.stream().filter(option -> option.longestName().equals(flag)).forEach(members::add);
      }
      rest.removeAll(members);
      text.append(section(help, group.heading(), members));
    }
    return text + section(help, "Help", rest);
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return options.isEmpty()
        ? ""
        : help.createHeading("%n%s:%n", heading) + help.optionListExcludingGroups(options);
  }
}
