package org.leafbench.engine.h2.internal.patch;

import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.internal.scratch.H2Database;
import org.leafbench.engine.h2.internal.scratch.H2Table;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * A database of the patched H2, or a view of it under one rule. It lives in the {@link
 * PatchedLoader}.
 */
public final class PatchedDatabase implements RuledEngine.RuledDatabase {
  private final H2Database database;
  private final @Nullable ChosenRule chosen;

  /** Called by {@code H2Patched}, from outside the loader. */
  PatchedDatabase(Settings settings, boolean onFile) throws SQLException {
    this(new H2Database(settings, "", onFile ? new ScratchFolder() : null), null);
  }

  private PatchedDatabase(H2Database database, @Nullable ChosenRule chosen) {
    this.database = database;
    this.chosen = chosen;
  }

  @Override
  public TypedDatabase under(ChosenRule rule) {
    return new PatchedDatabase(database, rule);
  }

  @Override
  public String version() {
    return database.version() + ", patched";
  }

  @Override
  public TypedTree createTree(TypedKeys keys) throws SQLException {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    H2Table table = database.createTree(keys, metering);
    if (chosen != null) {
      table.watch((index, parameters) -> new RuledIndex(index, keys, parameters, chosen.rule()));
    }
    return table;
  }

  @Override
  public ByteTwin byteTwin() {
    return database.byteTwin().under(chosen);
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return chosen == null
        ? database.twin(capacity)
        : Optional.of(new Twin(chosen.policy().toString(), chosen.rule()));
  }

  @Override
  public void close() throws SQLException {
    if (chosen == null) {
      database.close();
    }
  }
}
