package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.w3c.dom.Document;

class ReportPageIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>{{code}}&amp;";

  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path folder;

  @BeforeEach
  void startBrowser() {
    browser = browser == null ? new Browser(downloads) : browser;
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private void open(int width, String line, String... more) {
    Cli cli =
        Cli.run(
            Stream.of(line.split(" "), more, new String[] {"--out", folder.toString()})
                .flatMap(Arrays::stream)
                .toArray(String[]::new));
    assertThat(cli.status()).as(cli.err()).isZero();
    browser.open(folder.resolve("report.html"), width);
  }

  private void assertQuietAndOffline() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .containsExactly(folder.resolve("report.html").toUri().toString());
    assertThat(
            browser.driver.executeScript(
                "return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  @ParameterizedTest
  @ValueSource(ints = {1200, 360})
  void aRunLeadsWithItsFindingAndHasEveryChart(int width) {
    open(width, "run --engine h2 --batch 1,23,25 --keys 50k");

    assertThat(browser.find("h1").getText())
        .contains("52.1%", "(measured): emptiest at batch 25, fullest at batch 23");
    assertThat(browser.texts("figure:has(canvas) figcaption span"))
        .containsExactly(
            "Leaf fill against batch length",
            "Leaves by size",
            "Fill as the tree grows",
            "Leaves in key order",
            "Keys inserted a second",
            "Transaction latency");
    assertThat(browser.find("dl").getText()).contains("leafbench run --engine h2 --batch 1,23,25");
    assertQuietAndOffline();
  }

  @ParameterizedTest
  @ValueSource(ints = {1200, 360})
  void anExplanationLeadsWithItsAdviceAndHasItsCharts(int width, @TempDir Path data)
      throws SQLException {
    String url = "jdbc:sqlite:" + data.resolve("app.db");
    InspectFilesTest.execute(
        url,
        "CREATE TABLE jobs AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT"
            + " 8000) SELECT -i AS a FROM n",
        "CREATE INDEX \"" + MARKUP + "\" ON jobs (a)");
    open(width, "explain --index", MARKUP, url);

    assertThat(browser.find("h1").getText()).isEqualTo("No change is advised.");
    assertThat(browser.find(".scope").getText()).contains(MARKUP + " on jobs");
    assertThat(browser.texts(".finding b"))
        .containsExactly(
            "What to do:", "What is wrong (healthy):", "Traffic (growing):", "Evidence:", "Price:");
    assertThat(browser.texts("figure:has(canvas) figcaption span"))
        .containsExactly(
            "Share of the leaves, by fill", "Size under each cure", "Leaves under each cure");
    assertThat(browser.texts("td")).contains("rebuild", "+15%", "simulated");
    assertQuietAndOffline();
  }

  @Test
  void aPlanLeadsWithItsStepsAndHasEachExplanationBehindIt(@TempDir Path data) throws SQLException {
    String url = "jdbc:sqlite:" + data.resolve("app.db");
    InspectFilesTest.execute(
        url,
        "CREATE TABLE jobs (id INTEGER PRIMARY KEY, a INT)",
        "CREATE INDEX \"" + MARKUP + "\" ON jobs (a)",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 20000) INSERT INTO"
            + " jobs SELECT i, i FROM n",
        "DELETE FROM jobs WHERE id % 5 > 1");
    open(360, "explain --min-gain 0 --traffic static", url);

    assertThat(browser.find("h1").getText()).startsWith("One thing is worth doing");
    assertThat(browser.find(".code code").getText()).isEqualTo("VACUUM;");
    assertThat(browser.texts("summary"))
        .anyMatch(label -> label.startsWith(MARKUP + " on jobs (a)"));
    assertThat(browser.texts("#evidence select"))
        .singleElement()
        .asString()
        .contains(MARKUP + " on jobs");
    assertQuietAndOffline();
  }

  @Test
  void aSweepOfCachesHasItsFillOnceAndItsReadsAgainstTheCache() {
    open(
        360,
        "run --engine sim --capacity 20 --batch 1,8 --keys 4k --checkpoint-keys 400 --cache"
            + " 20,80,4k");

    assertThat(browser.texts("#cost figure:has(canvas) figcaption span"))
        .containsExactly(
            "Pages written for each key",
            "Pages read for each key, cache 20",
            "Pages read for each key against the cache's size");
    assertThat(browser.texts("th")).contains("cache", "page reads per key");
    assertQuietAndOffline();
  }

  @Test
  void tenThousandCellsSortAndFilterAPageAtATime() {
    open(
        1200,
        "predict --policy even,deferred --capacity 4..13 --batch 1..500 --keys 1k --checkpoints 2");

    WebElement batch = browser.driver.findElement(By.xpath("//th/button[.='batch']"));
    batch.click();
    batch.click();
    assertThat(browser.texts("td.label")).hasSize(25).startsWith("500").endsWith("499");
    browser.find("input").sendKeys("deferred 37");
    browser.find("tbody tr").click();

    assertThat(browser.texts("#table .controls span")).containsExactly("1–25 of 150");
    assertThat(browser.find("#leaves span select").getDomProperty("value")).isEqualTo("batch 437");
    assertQuietAndOffline();
  }

  @Test
  void adviceForATraceNamedLikeMarkupShowsTheNameAsText(@TempDir Path traces) throws IOException {
    Path trace =
        Files.write(
            traces.resolve(MARKUP), IntStream.range(0, 3000).mapToObj(Integer::toString).toList());
    open(360, "advise --trace", trace.toString());

    assertThat(browser.find("h1").getText())
        .matches("To save .*% of the space, split by the .* rule in place of even.");
    assertThat(browser.texts(".scope, #table > .caption"))
        .hasSize(2)
        .allMatch(text -> text.contains(MARKUP));
    assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.find("main").getText()).doesNotContain("measured");
    assertQuietAndOffline();
  }

  @Test
  void aTableNamedLikeMarkupStaysTextInThePageItsTooltipAndItsExports(@TempDir Path data)
      throws Exception {
    String name = "</script>" + MARKUP;
    String url = "jdbc:sqlite:" + data.resolve("app.db");
    InspectFilesTest.execute(
        url,
        "CREATE TABLE \""
            + name
            + "\" AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 5000)"
            + " SELECT i FROM n");
    open(1200, "inspect --url", url);

    new Actions(browser.driver).moveToElement(browser.find("#fill canvas"), 0, -20).perform();
    Launched.await("the tooltip", () -> browser.texts("#fill figure b").contains(name));
    browser
        .driver
        .findElements(By.cssSelector("#fill figcaption button"))
        .forEach(WebElement::click);
    Launched.await(
        "the exports",
        () ->
            Files.exists(downloads.resolve("leaf-fill.svg"))
                && Files.exists(downloads.resolve("leaf-fill.png")));
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(downloads.resolve("leaf-fill.svg").toFile());

    assertThat(browser.texts("td.text")).contains(name);
    assertThat(browser.texts("figure:has(canvas) figcaption span"))
        .containsExactly("Leaf fill", "Leaves by fill", "Leaves in key order");
    assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();
    assertThat(svg.getDocumentElement().getTextContent()).contains(name, "measured");
    assertThat(ImageIO.read(downloads.resolve("leaf-fill.png").toFile()).getWidth())
        .isEqualTo(1920);
    assertQuietAndOffline();
  }

  @Test
  void barsOfIndexesAreSortedByTheFillThatTheyDraw(@TempDir Path data) throws Exception {
    String url = "jdbc:sqlite:" + data.resolve("app.db");
    // The large index has the most to give back, but the table of one row is the emptiest.
    InspectFilesTest.execute(url, "CREATE TABLE tiny AS SELECT 1 AS i");
    InspectFilesTest.execute(url, "CREATE TABLE large (i)");
    InspectFilesTest.execute(url, "CREATE INDEX falling ON large (i)");
    InspectFilesTest.execute(
        url,
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 20000)"
            + " INSERT INTO large SELECT -i FROM n");
    open(1200, "inspect --url", url);

    assertThat(browser.texts("tbody tr").get(0)).contains("falling");
    assertThat(
            browser.driver.executeScript(
                "return echarts.getInstanceByDom(document.querySelector('#fill [role=img]'))"
                    + ".getOption().yAxis[0].data"))
        .isEqualTo(List.of("tiny", "falling on large", "large"));
    assertQuietAndOffline();
  }

  @Test
  void aComparisonHasItsChartAndTable() {
    String fixture = "../reports/src/test/resources/format-1/run.json";
    open(360, "report --compare", fixture, fixture);

    assertThat(browser.find("h1").getText()).isEqualTo("The fill is the same before and after.");
    assertThat(browser.texts("figure:has(canvas) figcaption span"))
        .contains("Leaf fill against batch length");
    assertThat(browser.texts("tbody tr")).hasSize(4);
    assertQuietAndOffline();
  }

  @Test
  void sqlIsShownExactlyAndLongNamesStayApartOnAPhone(@TempDir Path data) throws Exception {
    String url = "jdbc:sqlite:" + data.resolve("app.db");
    String stem = "orders_by_customer_and_by_the_time_of_their_creation_";
    String broken = stem + "falling\n  <b>";
    InspectFilesTest.execute(
        url,
        "CREATE TABLE orders (i)",
        "CREATE INDEX \"" + broken + "\" ON orders (i DESC)",
        "CREATE INDEX " + stem + "rising ON orders (i)",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 30000)"
            + " INSERT INTO orders SELECT i FROM n");
    open(360, "explain --index", broken, url);

    assertThat(browser.find("h1").getText()).startsWith("Make \"i\" ascending, to save about");
    assertThat(browser.texts(".code code"))
        .singleElement()
        .asString()
        .startsWith("BEGIN")
        .contains("\"" + broken + "\"")
        .endsWith("\nCOMMIT;");
    assertThat(browser.find(".code .warning").getText()).contains("Writers wait");
    browser.find(".code button").click();
    Launched.await("the copy", () -> browser.texts(".code button").contains("Copied"));
    assertQuietAndOffline();

    open(360, "inspect --overwrite --url", url);

    assertThat(browser.find("h1").getText()).startsWith("Rebuilding would give back about");
    assertThat(browser.texts(".code code")).containsExactly("leafbench explain " + url);
    assertThat(browser.find("details .note").isDisplayed()).isFalse();
    assertThat(
            browser.driver.executeScript(
                "return echarts.getInstanceByDom(document.querySelector('#fill [role=img]'))"
                    + ".getOption().yAxis[0].data.join()"))
        .asString()
        .contains("…", "falling", "rising");
  }

  @Test
  void reproduceSaysThatThePapersBoundsHold() {
    Cli cli = Cli.run("reproduce", "--capacity=7", "--keys=500", "--out=" + folder);
    assertThat(cli.status()).as(cli.err()).isZero();
    browser.open(folder.resolve("figures.html"), 360);

    assertThat(browser.find("h1").getText()).startsWith("The paper's bounds hold in all");
    assertThat(browser.texts("figure:has(canvas)")).hasSize(3);
    assertThat(browser.console()).isEmpty();
  }
}
