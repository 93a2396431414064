package org.leafbench.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Format;
import picocli.CommandLine.Option;

/** The flags that say where results go. */
final class OutputOptions {
  /** The released {@link Format} can gain no constant. */
  enum Form {
    TABLE,
    CSV,
    JSON,
    SVG,
    HTML,
    SQL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "On standard output: table (the default), csv, json, html, svg for a chart of fill"
              + " against batch or of explain's forecast (not for inspect), or sql for explain's"
              + " plan.")
  private Form form = Form.TABLE;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also keep report.html, results.json, results.csv and metrics.prom here.")
  @Nullable Path folder;

  @Option(
      names = "--overwrite",
      description = "Replace whatever results the --out folder holds, once there are new ones.")
  boolean overwrite;

  @Option(
      names = "--serve",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve /metrics during the run and after it, until stopped. On loopback unless HOST is"
              + " given.")
  @Nullable String address;

  boolean isScript() {
    return form == Form.SQL;
  }

  /** Returns the format of all that is not a script. */
  Format format() {
    return isScript() ? Format.TABLE : Format.valueOf(form.name());
  }
}
