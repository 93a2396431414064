package org.leafbench.engine.h2.internal.twin;

import org.leafbench.engine.Settings;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.h2.H2Memory;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.workloads.Choice;

class H2MemoryTwinTest extends TwinContract {
  @Override
  protected TypedEngine engine() {
    return new H2Memory();
  }

  @Override
  protected Settings settings() {
    return new Settings(Choice.parse("h2")).withRowBytes(40);
  }
}
