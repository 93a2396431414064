package org.leafbench.engine.mariadb.internal.ibd;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RebuiltFile;
import org.leafbench.workloads.BadInputException;

/** Reads the indexes in a .ibd file, with no server. */
public final class IbdInspector implements Inspector {
  private final Path path;
  private final IbdFile file;
  private final IbdNames names;
  private final List<IbdTree> trees = new ArrayList<>();
  private final Map<IbdTree, Reader> outcomes = new HashMap<>();
  private Duration patience = Pools.SCAN_TIMEOUT;

  /** The pages that a rebuild is taken to leave as they are: the dictionary's and R-trees'. */
  private long otherPages;

  public IbdInspector(Path path) throws SQLException {
    this.path = path;
    this.file = IbdFile.open(path);
    this.names = new IbdNames(path);
  }

  @Override
  public String version() {
    return "a file of " + file.format().writer();
  }

  @Override
  public List<Index> indexes() throws SQLException {
    IbdTree.Census census = IbdTree.census(file);
    List<Index> indexes = new ArrayList<>();
    SQLException fault = census.fault();
    trees.clear();
    otherPages = 0;
    for (IbdTree tree : census.trees()) {
      try {
        if (tree.type() == IbdPage.DICTIONARY) {
          names.read(file, tree);
        }
        otherPages += tree.type() == IbdPage.INDEX ? 0 : tree.reservedPages();
      } catch (SQLException e) {
        fault = e;
      }
    }
    for (IbdTree tree : census.trees()) {
      if (tree.type() == IbdPage.INDEX) {
        trees.add(tree);
        indexes.add(index(names.of(tree), "a B-tree", () -> read(tree)));
      } else if (tree.type() == IbdPage.SPATIAL) {
        indexes.add(index(names.of(tree), "a SPATIAL index", null));
      }
    }
    if (indexes.isEmpty()) {
      throw new BadInputException(
          path + " holds no index." + (fault == null ? "" : " " + fault.getMessage()));
    }
    if (fault != null) {
      Index first = indexes.get(0);
      indexes.add(new Index(first.schema(), first.table(), "(other pages)", "", failing(fault)));
    }
    return indexes;
  }

  private static Index index(IndexName name, String kind, @Nullable Reader reader) {
    String partition = name.partition() == null ? "" : "#" + name.partition();
    return new Index(name.schema(), name.table(), name.index() + partition, kind, reader);
  }

  private static Reader failing(SQLException fault) {
    return () -> {
      throw fault;
    };
  }

  @Override
  public void prepare(List<Index> chosen, boolean exact, Duration longest) {
    patience = longest;
  }

  @Override
  public List<String> notes() {
    return trees.stream().allMatch(names::knows)
        ? List.of()
        : List.of(
            "the file holds no names for its indexes, so each is shown by its id, and the table by"
                + " the file's name. The lowest id is the table's primary key.");
  }

  /** The file's gain depends on all its indexes, so the first read measures them all. */
  private Survey read(IbdTree wanted) throws SQLException {
    if (outcomes.isEmpty()) {
      RebuiltFile rebuilt = new RebuiltFile(anyLayout());
      List<Survey> surveys = new ArrayList<>();
      for (IbdTree tree : trees) {
        try {
          Survey survey = measure(tree, rebuilt);
          surveys.add(survey);
          outcomes.put(tree, () -> survey);
        } catch (SQLException e) {
          outcomes.put(tree, failing(e));
        }
      }
      if (surveys.size() == trees.size()) {
        long after = rebuilt.bytes() + otherPages * file.format().pageBytes();
        // A general tablespace never shrinks.
        long gain = file.format().shared() ? 0 : file.bytes() - after;
        surveys.forEach(survey -> survey.liesIn(path.toString(), file.bytes(), gain));
      }
    }
    return requireNonNull(outcomes.get(wanted)).read();
  }

  /** Extents are the same for both row formats. */
  private PageFormat anyLayout() {
    return new PageFormat(file.format().pageBytes(), true, PageFormat.DEFAULT_FILL_FACTOR);
  }

  private Survey measure(IbdTree tree, RebuiltFile rebuilt) throws SQLException {

    boolean clustered =
        file.format().shared()
            ? !tree.firstLeaf().notesTransaction()
            : trees.stream().allMatch(other -> other.id() >= tree.id());
    IbdLeaves leaves = new IbdLeaves(file, tree, clustered);
    long start = System.nanoTime();
    tree.eachLeaf(
        leaf -> {
          if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) > 0) {
            throw new SQLTimeoutException("It took longer to read than --timeout allows.");
          }
          leaves.add(leaf);
        });
    Survey survey = leaves.finish(rebuilt);
    advise(survey, names.of(tree));
    return survey;
  }

  private void advise(Survey survey, IndexName name) {
    String table =
        (name.schema().isEmpty() ? "" : IndexName.quote(name.schema()) + ".")
            + IndexName.quote(name.table());
    if (name.partition() != null) {
      survey.rebuiltBy(
          "ALTER TABLE " + table + " REBUILD PARTITION " + IndexName.quote(name.partition()),
          "Writes to the table wait until it is done.");
    } else {
      // With no LOCK clause the server takes the least lock, which a file may not show.
      survey.rebuiltBy(
          "ALTER TABLE " + table + " FORCE",
          "It rebuilds every index of the table. Reads and writes go on, but for a moment at each"
              + " end; with a FULLTEXT or SPATIAL index, and on MariaDB with a unique hash, WITHOUT"
              + " OVERLAPS or an index on a virtual column, writes wait.");
    }
  }

  @Override
  public void close() throws SQLException {
    file.close();
  }
}
