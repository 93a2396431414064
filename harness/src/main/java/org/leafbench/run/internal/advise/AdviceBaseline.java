package org.leafbench.run.internal.advise;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.policy.Even;
import org.leafbench.run.internal.plan.EngineChoices;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.run.internal.plan.SourceChoices;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/** The rule that advice is measured against: an engine's own, at the engine's capacity. */
public final class AdviceBaseline {
  private AdviceBaseline() {}

  /**
   * Asks the engine. A server without a URL is taken to have its usual pages, and a note says so.
   */
  public static Database.Twin of(
      Registry registry, EngineChoices engines, @Nullable Integer capacity, Consumer<String> note)
      throws SQLException {
    if (engines.engines.size() != 1) {
      throw new BadInputException("advise takes one --engine.");
    }
    Choice choice = engines.engines.get(0);
    Engine engine = registry.engine(choice).orElse(null);
    if (engine == null) {
      return new Database.Twin(
          "even", new Even(requireNonNullElse(capacity, SourceChoices.DEFAULT_CAPACITY)));
    }
    note.accept(
        "the twin of " + engine.name() + " stands for an index on one unique BIGINT column.");
    if (engine.flags().contains(Engine.Flag.URL) && engines.urls.isEmpty()) {
      Settings settings = engines.offline(choice);
      engine.check(settings);
      Optional<Database.Twin> usual =
          engine.twinOffline(
              settings, capacity == null ? OptionalInt.empty() : OptionalInt.of(capacity));
      if (usual.isPresent()) {
        note.accept(
            "capacity "
                + usual.get().rule().capacity()
                + " is assumed for "
                + engine.name()
                + ". With --url it is measured.");
        return usual.get();
      }
    }
    Settings settings = engines.settings(choice, engine);
    engine.check(settings);
    try (Database database = engine.open(settings)) {
      return database
          .twin(capacity != null ? capacity : database.measureCapacity())
          .orElseThrow(
              () ->
                  new BadInputException(
                      engine.name()
                          + " has no twin in the simulator. Give its --capacity instead of"
                          + " --engine."));
    }
  }
}
