package org.leafbench.reports.internal.page;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.text.Summary;
import org.leafbench.workloads.internal.Words;
import org.owasp.encoder.Encode;

/** What stands under the page's headline: failures, findings with their code, and folded notes. */
final class SummaryHtml {
  private static final int MOST_ON_SHOW = 6;

  /** The encoder, the browser or the clipboard would put something else in the place of these. */
  private static final Pattern ALTERED =
      Pattern.compile("[\\p{Cc}&&[^\\n\\t]]|\\p{IsNoncharacter_Code_Point}");

  private SummaryHtml() {}

  static String of(Summary summary, Report report) {
    List<String> notes = Stream.concat(summary.notes().stream(), report.notes().stream()).toList();
    return paragraphs(
            "failure",
            report.failures().stream().map(line -> new Summary.Detail("Incomplete", line)).toList())
        + (summary.folds().isEmpty()
            ? paragraphs("finding", summary.details())
            : html("finding", summary.details()))
        + summary.folds().stream()
            .map(fold -> folded(Encode.forHtml(fold.label()), "finding", fold.details()))
            .collect(joining())
        + folded(
            "Notes and caveats (" + Words.whole(notes.size()) + ")",
            "note",
            Summary.untitled(notes));
  }

  private static String paragraphs(String style, List<Summary.Detail> details) {
    int shown = Math.min(MOST_ON_SHOW, details.size());
    return html(style, details.subList(0, shown))
        + folded(
            Words.whole(details.size() - shown) + " more",
            style,
            details.subList(shown, details.size()));
  }

  private static String folded(String label, String style, List<Summary.Detail> details) {
    return details.isEmpty()
        ? ""
        : "<details><summary>" + label + "</summary>" + html(style, details) + "</details>\n";
  }

  private static String html(String style, List<Summary.Detail> details) {
    return details.stream()
        .map(
            detail ->
                paragraph(style, detail.subject(), detail.text())
                    + table(detail.verbatim())
                    + code(detail.code()))
        .collect(joining());
  }

  private static String paragraph(String style, String subject, String text) {
    String lead = subject.isEmpty() ? "" : "<b>" + Encode.forHtml(subject) + ":</b> ";
    return text.isEmpty()
        ? ""
        : "<p class=\"" + style + "\">" + lead + Encode.forHtml(text) + "</p>\n";
  }

  private static String table(String lines) {
    return lines.isEmpty() ? "" : "<pre>" + Encode.forHtml(lines.stripTrailing()) + "</pre>\n";
  }

  private static String code(Summary.Code code) {
    if (code.text().isEmpty()) {
      return "";
    }
    String block =
        ALTERED.matcher(code.text()).find()
            ? paragraph(
                "warning",
                "",
                "This holds a control character, which a page would not show as it is. Take it from"
                    + " --format json.")
            : "<pre><code>" + Encode.forHtml(code.text()) + "</code></pre>";
    return "<div class=\"code\">"
        + block
        + paragraph("warning", "Before you run it", code.warning())
        + "</div>\n";
  }
}
