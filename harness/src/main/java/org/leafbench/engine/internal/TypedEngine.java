package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.twin.ByteTwin;

/** An engine that takes real keys. Its {@link #open} gives a {@link TypedDatabase}. */
public interface TypedEngine extends CapableEngine {
  /** Returns the name under which {@code --policy} offers the twin. */
  String twinName();

  /**
   * Returns the twin of a database with the usual pages, without starting or contacting anything.
   * The settings have no URL.
   */
  ByteTwin twin(Settings settings);

  @Override
  default Optional<TypedEngine> typed() {
    return Optional.of(this);
  }

  @Override
  default boolean takesDeletes() {
    return true;
  }

  @Override
  default OpenDatabase openForRun(Settings settings) throws SQLException {
    return new OpenDatabase.Typed(openTyped(settings));
  }

  /** Calls {@link #open}, whose released signature cannot promise a {@link TypedDatabase}. */
  default TypedDatabase openTyped(Settings settings) throws SQLException {
    return (TypedDatabase) open(settings);
  }
}
