package org.leafbench.engine.sqlite.internal.live;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.sqlite.internal.file.PageFile;
import org.leafbench.engine.sqlite.internal.file.ReadOnlyFile;
import org.leafbench.engine.sqlite.internal.file.SqliteAddress;
import org.leafbench.engine.sqlite.internal.file.TreePage;
import org.leafbench.engine.sqlite.internal.file.TreeWalk;
import org.leafbench.engine.sqlite.internal.format.BulkLoad;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/** Reads the pages of a SQLite file. Every table is a B-tree too. */
public final class SqliteInspector implements KeyInspector {
  private final SqliteAddress name;
  private final ReadOnlyFile file;
  private final Map<String, Reader> prepared = new HashMap<>();
  private long savedPages;
  private boolean partial;
  private Duration allowed = Pools.SCAN_TIMEOUT;
  private volatile boolean cancelled;

  public SqliteInspector(JdbcUrl url) throws SQLException {
    name = SqliteAddress.of(url);
    file = new ReadOnlyFile(name);
  }

  @Override
  public String version() throws SQLException {
    return file.read((connection, pages) -> Sql.version(connection));
  }

  @Override
  public List<Index> indexes() throws SQLException {
    return file.read(
        (connection, pages) ->
            Sql.list(
                connection,
                """
                SELECT tbl_name, name, rootpage FROM sqlite_schema
                WHERE type IN ('table', 'index') AND tbl_name NOT GLOB 'sqlite_*'
                """,
                row -> index(row.getString(1), row.getString(2), row.getLong(3))));
  }

  private Index index(String table, String tree, long root) {
    return root == 0
        ? new Index("main", table, tree, "a virtual table", null)
        : new Index("main", table, tree, "a B-tree", () -> read(tree));
  }

  /** Walks the trees now, because each one's row holds the gain of the whole file. */
  @Override
  public void prepare(List<Index> chosen, boolean exact, Duration patience) throws SQLException {
    prepared.clear();
    allowed = patience;
    savedPages = 0;
    List<Survey> surveys = new ArrayList<>();
    Vacuum vacuum = vacuum();
    for (Index index : chosen) {
      if (index.reader() == null) {
        continue;
      }
      try {
        Walked tree = walk(index.name(), vacuum, patience);
        savedPages += tree.savedPages();
        surveys.add(tree.survey());
        prepared.put(index.name(), tree::survey);
      } catch (SQLException e) {
        prepared.put(
            index.name(),
            () -> {
              throw e;
            });
      }
    }
    partial = surveys.size() < indexes().stream().filter(each -> each.reader() != null).count();
    PageFile last = file.read((connection, pages) -> pages);
    long pageBytes = last.layout().pageBytes();
    long gain = Math.max(0, last.pageCount() - last.pagesAfterVacuum(savedPages));
    for (Survey survey : surveys) {
      survey.liesIn(name.path().toString(), last.pageCount() * pageBytes, gain * pageBytes);
    }
  }

  private Survey read(String tree) throws SQLException {
    Reader done = prepared.get(tree);
    return done == null ? walk(tree, vacuum(), Pools.SCAN_TIMEOUT).survey() : done.read();
  }

  @Override
  public LiveIndex describe(Index index, @Nullable String orderBy) throws SQLException {
    return new SqliteLiveIndex(
        file, index, orderBy, read(index.name()), new TimeLimit(allowed, () -> cancelled));
  }

  @Override
  public Surroundings surroundings(List<Index> chosen) throws SQLException {
    return SurroundingsReader.read(file, chosen);
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  private record Walked(Survey survey, long savedPages) {}

  private Vacuum vacuum() throws SQLException {
    return file.read((connection, pages) -> Vacuum.read(connection));
  }

  private Walked walk(String tree, Vacuum vacuum, Duration patience) throws SQLException {
    return file.read(
        (connection, pages) -> {
          TreeWalk walk = new TreeWalk(pages, file.root(connection, pages, tree), patience);
          Walked walked =
              measure(walk, pages.layout(), walk.isByRowid() && vacuum.renumbered().contains(tree));
          vacuum.script().offerTo(walked.survey());
          return walked;
        });
  }

  private static Walked measure(TreeWalk walk, PageFormat layout, boolean renumbered)
      throws IOException, SQLException {
    Survey survey = new Survey("pages");
    BulkLoad rebuilt = new BulkLoad(layout, walk.isByRowid());
    walk.run(
        new TreeWalk.Visitor() {
          @Override
          public void leaf(TreePage page) {
            if (renumbered) {
              long before = walk.entries() - page.cells();
              for (int cell = 0; cell < page.cells(); cell++) {
                rebuilt.add(page.recordBytes(cell), before + cell + 1);
              }
            } else {
              rebuilt.addCells(page);
            }
            survey.addNext(page.cells(), layout.fill(page.usedBytes()), layout.pageBytes());
          }

          @Override
          public void divider(TreePage page, int cell) {
            rebuilt.add(page.recordBytes(cell), 0);
          }
        });
    survey.holds(walk.entries(), 0L);
    survey.takes(
        (walk.treePages() + walk.overflowPages()) * layout.pageBytes(),
        (rebuilt.pages() + walk.overflowPages()) * layout.pageBytes());
    survey.overflows(walk.overflowPages(), walk.spilledBytes());
    if (walk.overflowPages() > walk.treePages()) {
      survey.caution("Most of it is overflow pages, which the fill leaves out and VACUUM keeps.");
    }
    return new Walked(survey, walk.treePages() - rebuilt.pages());
  }

  @Override
  public List<String> notes() throws SQLException {
    List<String> notes = new ArrayList<>();
    PageFile last = file.read((connection, pages) -> pages);
    if (last.freePages() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "VACUUM would also give back %,d free pages, %,d KiB, which belong to no index.",
              last.freePages(),
              last.freePages() * last.layout().pageBytes() / 1024));
    }
    if (last.pageCount() == 0) {
      notes.add("The file holds no page: it is a new database, or a copy that was cut short.");
    }
    if (partial) {
      notes.add("The file's gain leaves out the tables and indexes that were not read.");
    }
    if (name.immutable() && name.hasFrames()) {
      notes.add("immutable=1 ignores the -wal file, so the latest commits may be missing.");
    }
    return notes;
  }

  @Override
  public void close() throws SQLException {
    file.close();
  }
}
