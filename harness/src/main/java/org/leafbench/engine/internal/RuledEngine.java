package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;
import org.leafbench.engine.Settings;
import org.leafbench.workloads.internal.key.KeyRows;

/** A real engine whose leaves are cut by the rule that {@code --policy} chooses. */
public interface RuledEngine extends TypedEngine {
  /** One database serves all rules. Until it is given one, it cuts in the engine's own way. */
  interface RuledDatabase extends TypedDatabase {
    /**
     * Returns this database with its new trees and its twin under a rule. The view needs no
     * closing.
     */
    TypedDatabase under(ChosenRule rule);
  }

  /** Returns the capacity that rules are to be made for, where the keys are like the sample. */
  int capacity(Settings settings, Supplier<KeyRows> sample);

  @Override
  RuledDatabase open(Settings settings) throws SQLException;

  @Override
  default Optional<RuledEngine> ruled() {
    return Optional.of(this);
  }

  @Override
  default OpenDatabase openForRun(Settings settings) throws SQLException {
    RuledDatabase database = open(settings);
    return new OpenDatabase.Typed(database) {
      @Override
      public OpenDatabase under(ChosenRule rule) {
        return new OpenDatabase.Typed(database.under(rule));
      }
    };
  }
}
