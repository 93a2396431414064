package org.leafbench.engine.h2.internal.patch;

import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.db.MVIndex;
import org.h2.result.SearchRow;
import org.h2.table.Column;
import org.h2.value.Value;
import org.h2.value.ValueToObjectConverter;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.scratch.H2Table;
import org.leafbench.engine.h2.internal.scratch.H2Table.Parameters;
import org.leafbench.engine.h2.internal.scratch.ThreadWaits;
import org.leafbench.policy.LocalRule;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** The index of a scratch table in the patched H2, with a {@link RuledWriter} for each thread. */
final class RuledIndex implements H2Table.Watcher {
  private final MVIndex<?, ?> index;
  private final TypedKeys keys;
  private final Parameters parameters;
  private final LocalRule rule;
  private final Map<Thread, RuledWriter> writers = new ConcurrentHashMap<>();

  RuledIndex(MVIndex<?, ?> index, TypedKeys keys, Parameters parameters, LocalRule rule) {
    this.index = index;
    this.keys = keys;
    this.parameters = parameters;
    this.rule = rule;
  }

  /** Has the rule cut while this thread inserts the rows from {@code from} up to {@code to}. */
  @Override
  public void during(Keys order, int from, int to, ThreadWaits.Work inserts) throws SQLException {
    writers
        .computeIfAbsent(Thread.currentThread(), thread -> new RuledWriter(index.getMVMap(), rule))
        .during(order, from, to, row -> keyOf(order, row), inserts);
  }

  /**
   * Returns the key that H2 is going to store for a row, which a batch rule may need before then.
   */
  private Object keyOf(Keys order, int row) {
    if (keys.design().isRank()) {
      return ScratchTable.FIRST_KEY + order.get(row);
    }
    if (EntryFormat.holdsRows(keys.design())) {
      return keys.values(0).number(row);
    }
    SessionLocal session = index.getDatabase().getSystemSession();
    SearchRow entry = index.getRowFactory().createRow();
    Column[] columns = index.getColumns();
    for (int part = 0; part < columns.length; part++) {
      Value value =
          ValueToObjectConverter.objectToValue(session, parameters.of(part, row), Value.UNKNOWN);
      entry.setValue(columns[part].getColumnId(), columns[part].convert(session, value));
    }
    entry.setKey(row + 1L);
    return entry;
  }
}
