package org.leafbench.reports.internal.text;

import java.util.Optional;
import org.leafbench.reports.Report;

/** The last words of {@code inspect}: the command that gives the plan for its indexes. */
public final class ExplainHint {
  /** The entry of the report's environment that holds the command, where there is one. */
  public static final String KEY = "explain_command";

  private ExplainHint() {}

  public static Optional<Summary.Detail> of(Report report) {
    return Optional.ofNullable(report.environment().get(KEY))
        .map(
            command ->
                new Summary.Detail(
                    "",
                    "To learn which gains would last, and get the SQL:",
                    new Summary.Code(command, "")));
  }

  /** Returns it for a terminal, with the command on one line so that it can be pasted. */
  public static String text(Report report) {
    return of(report)
        .map(
            hint ->
                "\n"
                    + TextTable.wrap(hint.text())
                    + "  "
                    + TextTable.printable(hint.code().text())
                    + "\n")
        .orElse("");
  }
}
