package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.Objects;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Reads one index in one transaction, in the best way that the user's rights allow. */
final class IndexReading {
  /** With fewer dead entries than this, it makes no odds to a rebuild which keys they have. */
  private static final double FEW_DEAD = 0.02;

  private final Transaction transaction;
  private final Extensions extensions;
  private final Relation index;
  private final boolean exact;

  IndexReading(Transaction transaction, Extensions extensions, Relation index, boolean exact) {
    this.transaction = transaction;
    this.extensions = extensions;
    this.index = index;
    this.exact = exact;
  }

  Survey read() throws SQLException {
    Survey survey;
    if (extensions.hasPageStats()) {
      survey = byPages();
    } else {
      survey = extensions.hasIndexStats() ? byTotals(totals()) : byStatistics();
    }
    index.requireUnchanged(transaction);
    Script rebuild = PostgresCures.reindex(index);
    survey.rebuiltBy(rebuild.sql(), rebuild.notes());
    return survey;
  }

  private LeafTotals totals() throws SQLException {
    return LeafTotals.read(transaction, extensions, index);
  }

  private Survey byTotals(LeafTotals totals) throws SQLException {
    Survey survey = new Survey("pgstatindex");
    survey.keepsFree(totals.freePages());
    survey.addMean(totals.leaves(), totals.fill(), index.format().pageBytes());
    if (!extensions.hasPageStats()) {
      survey.caution("Totals only: a histogram needs pageinspect and a superuser.");
    }
    new Statistics(transaction, index).estimate(survey, totals, liveRows().value());
    return survey;
  }

  private Survey byStatistics() throws SQLException {
    Statistics statistics = new Statistics(transaction, index);
    double rows = liveRows().value();
    LeafTotals totals = statistics.guessTotals(rows);
    if (totals == null) {
      // This fails, with the SQL that installs what is missing.
      return byTotals(totals());
    }
    Survey survey = new Survey("statistics");
    survey.addMean(totals.leaves(), totals.fill(), index.format().pageBytes());
    survey.estimated(
        "Leaves and fill are estimates. To measure them, have a superuser run: "
            + extensions.forIndexStats());
    statistics.estimate(survey, totals, rows);
    return survey;
  }

  private Survey byPages() throws SQLException {
    boolean whole = exact || index.pages() <= BlockChoice.BUDGET;
    LeafTotals totals = whole || !extensions.hasIndexStats() ? null : totals();
    Survey survey = new Survey(totals == null ? "pageinspect" : "pgstatindex+pageinspect");
    LeafScan scan = new LeafScan(transaction, pageinspect(), index, survey);
    if (whole) {
      scan.readAll();
      addRebuild(survey, scan, new Estimate((double) scan.keys().entries(), 0), true);
      return survey;
    }
    scan.readSample(totals == null ? index.pages() : totals.leaves());
    if (totals == null) {
      totals = scan.extrapolate();
      survey.estimated("Leaves and fill are estimates: exact totals need pgstattuple or --exact.");
    } else if (scan.keys().entries() == 0) {
      return byTotals(totals);
    }
    survey.scaleTo(totals.leaves(), totals.fill());
    survey.keepsFree(totals.freePages());
    survey.caution("The histogram, entries and gain are estimates from a sample of pages.");
    addRebuild(survey, scan, scan.entries(totals), false);
    return survey;
  }

  private void addRebuild(Survey survey, LeafScan scan, Estimate entries, boolean whole)
      throws SQLException {
    Estimate rows = entries.value() == 0 ? entries : liveRows();
    double dead = 0;
    if (rows.value() < 0) {
      survey.holds(Math.round(entries.value()), null);
      survey.caution("Dead entries count as live, since the table has no statistics: run ANALYZE.");
    } else {
      // Of the values that the samples allow, take the nearest to the server's count of dead rows.
      double excess = entries.value() - rows.value();
      double slack = 2 * Math.hypot(entries.error(), rows.error());
      dead = Math.max(excess - slack, Math.min(excess + slack, index.table().dead()));
      dead = Math.max(0, Math.min(entries.value(), dead));
      survey.holds(Math.round(entries.value()), Math.round(dead));
      if (whole && !countsRows()) {
        survey.caution("Dead entries and the gain rest on an estimate of the table's rows.");
      }
    }
    double live = entries.value() - dead;
    double liveShare = live / Math.max(1, entries.value());
    RebuiltSize rebuild = new RebuiltSize(index.format(), index.deduplicates());
    scan.keys().addTo(rebuild, liveShare, survivors(scan.keys(), liveShare));
    survey.takes(index.bytes(), rebuild.bytes(live, scan.pivotBytes()));
  }

  /** Deleting whole keys leaves long posting lists, and thinning every key leaves short ones. */
  private double survivors(KeyTally keys, double liveShare) throws SQLException {
    if (!keys.hasRepeats() || liveShare > 1 - FEW_DEAD || !index.table().readable()) {
      return keys.survivorsByChance(liveShare);
    }
    int budget = countsRows() ? Integer.MAX_VALUE : BlockChoice.BUDGET;
    return tableRows().survivors(keys.someKeys(), pageinspect(), budget);
  }

  private boolean countsRows() {
    return index.table().readable() && (exact || index.table().pages() <= BlockChoice.BUDGET);
  }

  /** Returns the rows that the index would hold if it were built now, or -1 if nothing tells. */
  private Estimate liveRows() throws SQLException {
    if (!index.table().readable()) {
      return new Estimate(index.table().live(), 0);
    }
    return countsRows() ? tableRows().count() : tableRows().estimate();
  }

  private TableRows tableRows() {
    return new TableRows(transaction, index, extensions.serverVersion() >= 140_000);
  }

  private String pageinspect() {
    return Objects.requireNonNull(extensions.pageinspect());
  }
}
