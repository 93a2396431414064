package org.leafbench.engine.internal;

import java.sql.SQLException;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.internal.key.KeyDesign;

/** An engine that takes real keys. Its {@link #open} gives a {@link TypedDatabase}. */
public interface TypedEngine extends Engine {
  /** Returns the name under which {@code --policy} offers the twin. */
  String twinName();

  /**
   * Returns the twin of a database with the usual pages, without starting or contacting anything.
   * The settings have no URL.
   */
  ByteTwin twin(Settings settings);

  /** Estimates the heap that one stored key of this design takes. */
  default long heapPerKey(Settings settings, KeyDesign design) {
    return heapPerKey(settings);
  }

  /** Does what {@link #open} does, whose released return type says less. */
  default TypedDatabase openTyped(Settings settings) throws SQLException {
    return (TypedDatabase) open(settings);
  }
}
