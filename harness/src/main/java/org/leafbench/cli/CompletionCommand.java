package org.leafbench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print the script that completes commands and flags in bash and zsh.",
    footer = "  source <(leafbench completion)")
final class CompletionCommand extends BaseCommand {
  @Spec private CommandSpec spec;

  @Option(names = "--file", paramLabel = "FILE", description = "Write it to this file instead.")
  private @Nullable Path file;

  @Override
  public Integer call() throws IOException {
    String script = AutoComplete.bash("leafbench", spec.root().commandLine());
    if (file == null) {
      main.out().print(script);
    } else {
      Files.writeString(file, script);
    }
    return 0;
  }
}
