package org.leafbench.engine.h2;

import org.leafbench.engine.Settings;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.workloads.Choice;

class H2FileTwinTest extends TwinContract {
  @Override
  protected TypedEngine engine() {
    return new H2File();
  }

  /**
   * H2 estimates a page anew when it reads it back, which depends on timing. Here it never does.
   */
  @Override
  protected Settings settings() {
    return new Settings(Choice.parse("h2-file:cache=1000"));
  }
}
