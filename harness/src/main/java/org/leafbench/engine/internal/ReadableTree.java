package org.leafbench.engine.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.LongConsumer;
import org.leafbench.engine.internal.twin.TypedTree;

/** A tree of integer keys that can be read as an application would, to see what a rule costs it. */
public interface ReadableTree extends TypedTree {
  /** Reads every key through SQL, in the index's order. */
  void scan(LongConsumer keys) throws SQLException;

  /** Looks each key up with a query of its own, and counts those that are there. */
  int lookUp(long... keys) throws SQLException;

  /** Copies the database's file, with its pages as they are, to a path that is still free. */
  void copyFileTo(Path copy) throws SQLException, IOException;
}
