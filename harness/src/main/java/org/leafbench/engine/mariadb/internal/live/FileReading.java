package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RebuiltFile;

/** What has been learnt of all the trees of one table or partition, and the surveys that follow. */
final class FileReading {
  /** Any file has spare extents. Only a share of it and a size beyond these are worth a word. */
  private static final double SPARE_SHARE = 0.25;

  private static final int SPARE_EXTENTS = 8;

  /** Each tree has two segments, and each of those an extent that it has only begun to use. */
  private static final int SPARE_EXTENTS_PER_TREE = 2;

  private final StoredTable table;
  private final Dialect dialect;
  private final Script rebuild;
  private final List<TreeReading> readings;
  private final Map<IndexName, Survey> surveys = new HashMap<>();
  private double overflowPagesPerRow;

  /** What a rebuild would take off the file beyond the gains of its trees. */
  private long unusedBytes;

  FileReading(StoredTable table, Dialect dialect, Script rebuild) {
    this.table = table;
    this.dialect = dialect;
    this.rebuild = rebuild;
    readings =
        new ArrayList<>(table.trees().stream().map(tree -> new TreeReading(table, tree)).toList());
  }

  /** Returns the most that growth alone leaves unused in a file of so many trees. */
  static long spareBytes(PageFormat page, int trees) {
    return (SPARE_EXTENTS + (long) SPARE_EXTENTS_PER_TREE * trees)
        * page.extentPages()
        * page.bytes();
  }

  StoredTable table() {
    return table;
  }

  List<TreeReading> readings() {
    return readings;
  }

  /** Takes a better reading of one of its trees. */
  void replace(TreeReading better) {
    readings.replaceAll(old -> old.tree().equals(better.tree()) ? better : old);
    surveys.clear();
  }

  /** Reads the lengths of the long values in the rows that have passed through the pool. */
  void weighLongValues(Connection connection, Duration patience) throws SQLException {
    TreeReading rows = readings.get(0);
    long sample = rows.wasScanned() ? rows.rows() : rows.probedRows();
    overflowPagesPerRow = LongValues.pagesPerRow(connection, table, sample, patience);
    surveys.clear();
  }

  Survey survey(IndexName tree) throws SQLException {
    for (TreeReading reading : readings) {
      SQLException failure = reading.failure();
      if (failure != null && reading.tree().name().equals(tree)) {
        throw failure;
      }
    }
    if (surveys.isEmpty()) {
      conclude();
    }
    Survey survey = surveys.get(tree);
    if (survey == null) {
      throw new SQLException("It has been dropped.");
    }
    return survey;
  }

  /**
   * Returns a survey of its own for {@code explain}. Freed pages belong to the file, and so to no
   * index, and this one charges them to the rows.
   */
  Survey withUnusedPages(IndexName tree) throws SQLException {
    surveys.clear();
    Survey survey = survey(tree);
    surveys.clear();
    // The count of rows cannot show that leaves of dead entries left the pool, so those would pass
    // for unused.
    boolean purged =
        10 * requireNonNullElse(survey.deadEntries(), 0L)
            <= requireNonNullElse(survey.entries(), 0L);
    PageFormat page = table.page();
    long pages = unusedBytes / page.bytes();
    if (purged
        && tree.equals(table.clustered().name())
        && pages * page.bytes() > spareBytes(page, readings.size())
        && (double) unusedBytes > SPARE_SHARE * (double) table.fileBytes()) {
      survey.keepsFree(pages);
      survey.takes(
          requireNonNullElse(survey.indexBytes(), survey.bytes()) + pages * page.bytes(), null);
    }
    return survey;
  }

  private void conclude() {
    long rows =
        readings.stream()
            .mapToLong(TreeReading::rows)
            .filter(count -> count >= 0)
            .findFirst()
            .orElse(table.estimatedRows(overflowPagesPerRow));
    List<TreeSurvey> trees = new ArrayList<>();
    RebuiltFile rebuilt = new RebuiltFile(table.page(), dialect.flavor());
    for (TreeReading reading : readings) {
      long overflow =
          reading.tree().clustered() ? Math.round((double) rows * overflowPagesPerRow) : 0;
      TreeSurvey tree = new TreeSurvey(reading, dialect, rows, overflow);
      tree.addTo(rebuilt);
      trees.add(tree);
    }
    unusedBytes = table.fileBytes() - rebuilt.bytes();
    for (int i = 0; i < trees.size(); i++) {
      if (readings.get(i).failure() != null) {
        continue;
      }
      IndexName name = readings.get(i).tree().name();
      Survey survey = trees.get(i).survey();
      survey.rebuiltBy(rebuild.sql(), rebuild.notes());
      unusedBytes -= requireNonNullElse(survey.reclaimableBytes(), 0L);
      if (table.fileBytes() > 0) {
        survey.liesIn(name.file(), table.fileBytes(), table.fileBytes() - rebuilt.bytes());
        if (!trees.get(i).isEstimate() && trees.stream().anyMatch(TreeSurvey::isEstimate)) {
          survey.caution("The file's gain rests on an estimate of another index in it.");
        }
      } else if (table.shared()) {
        survey.caution(
            "Its table lies in a shared tablespace. A rebuild frees pages there, but the file will"
                + " not shrink.");
      }
      surveys.put(name, survey);
    }
  }
}
