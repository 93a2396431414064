package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.Release;

class ReleasedSurfaceTest {
  @Test
  void everyReleasedCommandFlagColumnMetricAndSeededRunIsStillThere(@TempDir Path folder)
      throws Exception {
    List<String> today = Surface.describe(words -> Cli.run(words).out(), folder, Release.INPUTS);

    for (Release release : Release.all()) {
      List<String> missing = new ArrayList<>(Files.readAllLines(release.file("surface.txt")));
      assertThat(missing).contains("command run", "flag run --batch", "column run 9 fill");
      missing.removeAll(today);
      assertThat(missing).as("lost since " + release.commit()).isEmpty();
    }
  }
}
