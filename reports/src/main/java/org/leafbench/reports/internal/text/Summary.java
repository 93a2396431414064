package org.leafbench.reports.internal.text;


import java.util.List;

/**
 * A report in words.
 *
 * @param headline the one thing to know
 * @param details what else stands out
 */
public record Summary(String headline, List<Detail> details) {
  /**
   * A paragraph.
   *
   * @param subject what it is about, if that needs saying
   * @param verbatim lines that follow it and must not be wrapped, such as SQL; may be empty
   */
  public record Detail(String subject, String text, String verbatim) {
    public Detail(String subject, String text) {
      this(subject, text, "");
    }
  }

  /** What a report without rows says. */
  public static final Summary NO_RESULTS = new Summary("There are no results.", List.of());

  /** Returns a paragraph without a subject for each text. */
  public static List<Detail> untitled(List<String> sentences) {
    return sentences.stream().map(text -> new Detail("", text)).toList();
  }
}
