package org.leafbench.engine;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** Opens an index as {@code explain} does, to ask its engine about it. */
public final class LiveIndexes {
  /** What is asked while the connection is open. */
  public interface Question<T> {
    T of(LiveIndex index) throws SQLException;
  }

  private LiveIndexes() {}

  /** Reads the keys, and returns what the engine then knows of the table's writes. */
  public static Activity activity(String address, String table, String name) throws SQLException {
    return ask(
        address,
        table,
        name,
        index -> {
          index.scan(Ranges.ALL, new ScannedKeys(index.design(), rows -> {}));
          return index.activity();
        });
  }

  public static <T> T ask(String address, String table, String name, Question<T> question)
      throws SQLException {
    Catalog catalog = Catalog.standard();
    JdbcUrl url = catalog.locate(address);
    try (KeyInspector inspector = (KeyInspector) catalog.engineFor(url).inspect(url)) {
      Inspector.Index index =
          inspector.indexes().stream()
              .filter(each -> each.table().equals(table) && each.name().equals(name))
              .findFirst()
              .orElseThrow();
      inspector.prepare(List.of(index), false, Duration.ofMinutes(1));
      return question.of(inspector.describe(index, null));
    }
  }
}
