package org.leafbench.run.internal.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/** The chosen engines with the flags that concern them, checked against one another. */
public final class EngineChoices {
  private final Registry registry;
  public List<Choice> engines = Choice.parseList("h2");

  /** False while the engines are the default, which is another one for advice. */
  public boolean given;

  public List<JdbcUrl> urls = List.of();
  public @Nullable Integer rowBytes;
  public @Nullable Integer writers;

  public EngineChoices(Registry registry) {
    this.registry = registry;
  }

  boolean includeSimulator() {
    return engines.stream().map(registry::engine).toList().contains(Optional.empty());
  }

  /** Refuses flags that none of the engines can use. */
  public void check(boolean withTwin) {
    if (rowBytes != null && !withTwin) {
      require(Engine.Flag.ROW_BYTES, "--row-bytes", "");
    }
    if (writers != null && real().isEmpty()) {
      require(Engine.Flag.WRITERS, "--writers", "");
    }
    if (!urls.isEmpty()) {
      require(Engine.Flag.URL, "--url", "");
    }
    for (JdbcUrl url : urls) {
      CapableEngine owner = registry.engineFor(url);
      if (!owner.flags().contains(Engine.Flag.URL) || !real().contains(owner)) {
        throw new BadInputException(
            "--url "
                + url
                + " is for none of the chosen servers. Leave it out, or change --engine.");
      }
    }
  }

  /** Returns a line for each engine that cannot have the writers that were asked for. */
  public List<String> notes() {
    return real().stream()
        .filter(
            engine ->
                writers != null && writers > 1 && !engine.flags().contains(Engine.Flag.WRITERS))
        .map(
            engine ->
                engine.name()
                    + " has one writer at a time, so it runs with one, not "
                    + writers
                    + ".")
        .toList();
  }

  /** Returns the settings of an engine that is not going to be opened. */
  public Settings offline(Choice choice) {
    return new Settings(choice).withRowBytes(requireNonNullElse(rowBytes, 0));
  }

  public Settings settings(Choice choice, CapableEngine engine) {
    Settings settings =
        offline(choice)
            .withWriters(
                engine.flags().contains(Engine.Flag.WRITERS) ? requireNonNullElse(writers, 1) : 1);
    if (!engine.flags().contains(Engine.Flag.URL)) {
      return settings;
    }
    List<JdbcUrl> own =
        urls.stream().filter(url -> registry.engineFor(url).equals(engine)).toList();
    if (own.size() != 1) {
      throw new BadInputException(
          engine.name()
              + " needs one --url, not "
              + own.size()
              + ". Write it like "
              + engine.urlPrefix().orElse("jdbc:KIND:")
              + "//localhost/DATABASE?user=NAME.");
    }
    return settings.withUrl(own.get(0));
  }

  void require(Engine.Flag flag, String option, String others) {
    List<String> able = registry.enginesWith(flag);
    List<String> chosen = engines.stream().map(Choice::name).toList();
    if (Collections.disjoint(able, chosen)) {
      throw new BadInputException(
          option
              + " does not apply to "
              + String.join(", ", chosen)
              + ". Leave it out, or choose an --engine from: "
              + others
              + String.join(", ", able)
              + ".");
    }
  }

  public List<CapableEngine> real() {
    return engines.stream().map(registry::engine).flatMap(Optional::stream).distinct().toList();
  }
}
