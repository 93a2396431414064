package org.leafbench.engine.internal.twin;

import java.util.Map;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * An engine's pages and splits, counted in bytes. It also knows how the engine builds an index, and
 * under which settings.
 */
public interface ByteTwin extends EngineTwin {
  @Override
  TwinTree createTree(TypedKeys keys);

  @Override
  default TwinTree createTree(TypedKeys keys, Metering metering) {
    return createTree(keys);
  }

  /** Returns the twins of the same index under each setting that its owner could try. */
  default Map<Tuning, ByteTwin> tunings() {
    return Map.of();
  }

  /** Returns the twin of the same index with none of those settings changed from its default. */
  default ByteTwin untuned() {
    return this;
  }

  /** Tells whether a page takes the same space however little it holds. */
  default boolean hasFixedPages() {
    return true;
  }
}
