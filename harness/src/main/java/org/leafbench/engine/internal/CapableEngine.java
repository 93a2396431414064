package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.workloads.internal.key.KeyDesign;

/**
 * The one place to ask what an engine can do beyond the plug-in interface. The defaults are those
 * of an engine that only inserts ranks. {@link TypedEngine} and {@link RuledEngine} change them.
 */
public interface CapableEngine extends Engine {
  /** Returns a built-in engine as it is, and a plug-in in its adapter. */
  static CapableEngine of(Engine engine) {
    return engine instanceof CapableEngine builtIn ? builtIn : new PluginAdapter(engine);
  }

  /** Returns the engine that was given to {@link #of}. */
  default Engine unwrapped() {
    return this;
  }

  /** Returns its side that takes real keys and has a twin by bytes. Without one, it gets ranks. */
  default Optional<TypedEngine> typed() {
    return Optional.empty();
  }

  /** Returns its side that cuts leaves by the rule that {@code --policy} chooses. */
  default Optional<RuledEngine> ruled() {
    return Optional.empty();
  }

  /** An engine that deletes but takes only ranks must make {@link DeletingTree}s. */
  default boolean takesDeletes() {
    return false;
  }

  /**
   * Reads an address as the engine's own clients would. Returns it as a JDBC URL, with what it
   * lacks filled in, or nothing if it is another engine's.
   */
  default Optional<JdbcUrl> locate(Address address) {
    return Optional.empty();
  }

  /** Estimates the heap that one stored key of this design takes. */
  default long heapPerKey(Settings settings, KeyDesign design) {
    return heapPerKey(settings);
  }

  /** Says in a sentence why an engine that takes only ranks has no cost. */
  default String whyNoCost() {
    return EngineTwin.NO_COST;
  }

  /** Refuses to go on without each {@link OptionalLibrary} that {@link #open} needs. */
  default void requireLibraries() {}

  /** Opens the database in the form that a run uses for every engine. */
  default OpenDatabase openForRun(Settings settings) throws SQLException {
    return new RankDatabase(open(settings), whyNoCost());
  }
}
