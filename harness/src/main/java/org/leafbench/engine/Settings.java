package org.leafbench.engine;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Choice;

/** What a run asks of an engine. Immutable; the {@code with} methods return changed copies. */
public final class Settings {
  private final Choice choice;
  private int capacity = 240;
  private int rowBytes;
  private int connections = 1;
  private int writers = 1;
  private @Nullable JdbcUrl url;
  private MeterRegistry registry = new SimpleMeterRegistry();

  /** Starts from the defaults. */
  public Settings(Choice choice) {
    this.choice = choice;
  }

  /** Returns the engine's name and options, as in {@code --engine name:key=value}. */
  public Choice choice() {
    return choice;
  }

  /** Returns the keys a leaf should hold, for an engine with {@link Engine.Flag#CAPACITY}. */
  public int capacity() {
    return capacity;
  }

  /** Returns the payload of each row, for an engine with {@link Engine.Flag#ROW_BYTES}. */
  public int rowBytes() {
    return rowBytes;
  }

  /** Returns the server's address, for an engine with {@link Engine.Flag#URL}. */
  public JdbcUrl url() {
    return requireNonNull(url, "url");
  }

  /**
   * Returns how many threads insert into one tree, for an engine with {@link Engine.Flag#WRITERS}.
   */
  public int writers() {
    return writers;
  }

  /** Returns how many threads may use the database at once. */
  public int connections() {
    return connections;
  }

  /** Returns where the engine's own metrics go. */
  public MeterRegistry registry() {
    return registry;
  }

  public Settings withCapacity(int value) {
    return changed(copy -> copy.capacity = value);
  }

  public Settings withRowBytes(int value) {
    return changed(copy -> copy.rowBytes = value);
  }

  public Settings withUrl(JdbcUrl value) {
    return changed(copy -> copy.url = value);
  }

  public Settings withWriters(int value) {
    return changed(copy -> copy.writers = value);
  }

  public Settings withConnections(int value) {
    return changed(copy -> copy.connections = value);
  }

  public Settings withRegistry(MeterRegistry value) {
    return changed(copy -> copy.registry = value);
  }

  private Settings changed(Consumer<Settings> change) {
    Settings copy = new Settings(choice);
    copy.capacity = capacity;
    copy.rowBytes = rowBytes;
    copy.connections = connections;
    copy.writers = writers;
    copy.url = url;
    copy.registry = registry;
    change.accept(copy);
    return copy;
  }
}
