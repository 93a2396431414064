package org.leafbench.reports.internal.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * A report in words.
 *
 * @param headline the answer to the question that the command asks
 * @param details what else stands out
 * @param notes caveats and definitions, which the page folds away
 * @param folds what lies behind the answer, for the reader to open
 */
public record Summary(String headline, List<Detail> details, List<String> notes, List<Fold> folds) {
  /** What a report without rows says. */
  public static final Summary NO_RESULTS = new Summary("There are no results.", List.of());

  /**
   * A paragraph.
   *
   * @param subject what it is about, if that needs saying
   * @param verbatim lines that follow it and must not be wrapped, such as a table; may be empty
   */
  public record Detail(String subject, String text, String verbatim, Code code) {
    public Detail(String subject, String text, String verbatim) {
      this(subject, text, verbatim, Code.NONE);
    }

    public Detail(String subject, String text, Code code) {
      this(subject, text, "", code);
    }

    public Detail(String subject, String text) {
      this(subject, text, "");
    }
  }

  /**
   * SQL or a command for the reader to copy, character for character.
   *
   * @param warning what it locks and what else to know before running it; may be empty
   */
  public record Code(String text, String warning) {
    public static final Code NONE = new Code("", "");
  }

  /** Paragraphs behind a label. */
  public record Fold(String label, List<Detail> details) {}

  public Summary(String headline, List<Detail> details, List<String> notes) {
    this(headline, details, notes, List.of());
  }

  public Summary(String headline, List<Detail> details) {
    this(headline, details, List.of());
  }

  /** Returns a paragraph without a subject for each text. */
  public static List<Detail> untitled(List<String> sentences) {
    return sentences.stream().map(text -> new Detail("", text)).toList();
  }

  /** Returns a copy that ends with one more paragraph. */
  public Summary with(Detail last) {
    return new Summary(
        headline, Stream.concat(details.stream(), Stream.of(last)).toList(), notes, folds);
  }
}
