package org.leafbench.engine.h2;

import java.lang.reflect.Constructor;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.h2.internal.patch.PatchedDatabase;
import org.leafbench.engine.h2.internal.patch.PatchedLoader;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;

/** H2 through SQL, in memory or in a file, with its leaves cut by a rule of ours. */
public final class H2Patched implements RuledEngine {
  /** One for the process, so that H2's second copy is loaded and compiled once. */
  private static @Nullable PatchedLoader loader;

  @Override
  public String name() {
    return "h2-patched";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES, Flag.WRITERS);
  }

  @Override
  public void check(Settings settings) {
    onFile(settings);
    OptionalLibrary.require(name(), OptionalLibrary.H2, OptionalLibrary.ASM);
    loader();
  }

  private static boolean onFile(Settings settings) {
    String store = settings.choice().options("store").getOrDefault("store", "memory");
    return Choice.parse(store)
        .among("h2-patched store", new TreeMap<>(Map.of("memory", false, "file", true)));
  }

  private static TypedEngine unpatched(Settings settings) {
    return onFile(settings) ? new H2File() : new H2Memory();
  }

  private static synchronized ClassLoader loader() {
    if (loader == null) {
      loader = new PatchedLoader(H2Patched.class.getClassLoader());
    }
    return loader;
  }

  @Override
  public long heapPerKey(Settings settings) {
    return unpatched(settings).heapPerKey(settings);
  }

  @Override
  public long heapPerKey(Settings settings, KeyDesign design) {
    return unpatched(settings).heapPerKey(settings, design);
  }

  /** Until it is given a rule, it splits as H2 does. */
  @Override
  public String twinName() {
    return new H2Memory().twinName();
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return unpatched(settings).twin(settings);
  }

  @Override
  public int capacity(Settings settings, Supplier<KeyRows> sample) {
    ByteTwin twin = twin(settings);
    return onFile(settings)
        ? twin.capacity(twin.sort(sample.get())).orElse(PageFormat.MOST_KEYS)
        : PageFormat.MOST_KEYS;
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(
        name(), OptionalLibrary.H2, OptionalLibrary.HIKARI, OptionalLibrary.ASM);
  }

  @Override
  public RuledDatabase open(Settings settings) throws SQLException {
    requireLibraries();
    try {
      Constructor<?> constructor =
          loader()
              .loadClass(PatchedDatabase.class.getName())
              .getDeclaredConstructor(Settings.class, boolean.class);
      constructor.setAccessible(true);
      return (RuledDatabase) constructor.newInstance(settings, onFile(settings));
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof SQLException cause
          ? cause
          : new SQLException("The patched H2 did not start.", e);
    }
  }
}
