package org.leafbench.reports.internal.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.text.Summary;
import org.owasp.encoder.Encode;

/**
 * One page that needs no other file and no network. Users' text reaches it in two ways only:
 * escaped here, or as JSON that the scripts put into text nodes.
 */
public final class HtmlReport {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final List<String> SCRIPTS =
      List.of("text.js", "chart.js", "layers.js", "forms.js", "leaves.js", "table.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlReport() {}

  public static void write(Page content, Report report, Writer out) throws IOException {
    Summary summary = content.summary();
    String library = resource(ECHARTS);
    String script = SCRIPTS.stream().map(HtmlReport::resource).collect(joining("\n"));
    String page = resource("page.html");
    Matcher slot = SLOT.matcher(page);
    int written = 0;
    while (slot.find()) {
      out.append(page, written, slot.start());
      written = slot.end();
      switch (slot.group(1)) {
        case "scripts" -> out.write(hash(library) + " " + hash(script));
        case "style" -> out.write(resource("page.css"));
        case "headline" -> out.write(Encode.forHtml(summary.headline()));
        case "scope" -> out.write(Encode.forHtml(content.scope()));
        case "findings" -> out.write(SummaryHtml.of(summary, report));
        case "environment" -> out.write(environment(report));
        case "data" -> PageData.write(content, out);
        case "code" ->
            out.write("<script>" + library + "</script>\n<script>" + script + "</script>");
        default -> throw new IllegalStateException(slot.group());
      }
    }
    out.append(page, written, page.length());
  }

  private static String environment(Report report) {
    return DatabasePlan.environment(report).entrySet().stream()
        .sorted(Comparator.comparing(entry -> !entry.getKey().endsWith("command")))
        .map(
            entry ->
                "<dt>"
                    + Encode.forHtml(entry.getKey())
                    + "</dt><dd>"
                    + Encode.forHtml(entry.getValue())
                    + "</dd>")
        .collect(joining("\n"));
  }

  /** Names a script in the page's security policy, which lets no other script run. */
  private static String hash(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A browser hashes a script after it has normalised the line ends. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
