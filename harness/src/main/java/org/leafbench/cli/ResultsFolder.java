package org.leafbench.cli;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Journal;
import org.leafbench.reports.OutputFolder;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.SavedResults;
import org.leafbench.run.Failures;
import org.leafbench.workloads.BadInputException;

/** The folder of {@code --out}, with the rules that keep what it holds from being lost. */
final class ResultsFolder implements AutoCloseable {
  private final OutputFolder folder;
  private final Main main;

  /** Cells of this same work that the folder holds, which fewer must not replace. */
  private int cellsHeld;

  /** Results that {@code --overwrite} gave up, until the first of the new ones is ready. */
  private @Nullable Report replaced;

  /** What a command does about earlier results of the same work. */
  enum Intent {
    REPEAT,
    RESUME,
    RENDER,
    OVERWRITE
  }

  /** Makes the folder if need be, and takes it from other runs. */
  ResultsFolder(Path path, Main main) throws IOException {
    this.main = main;
    try {
      this.folder = new OutputFolder(path);
    } catch (IOException e) {
      String reason =
          reason(e, Files.isRegularFile(path) ? "it is a file" : "no file can be made there");
      throw new BadInputException(
          "Cannot write to --out " + path + ": " + reason + ". Name a writable folder.", e);
    }
    if (!lock()) {
      folder.close();
      throw new BadInputException(
          "Another run is using --out " + path + ". Wait for it to end, or name another folder.");
    }
  }

  /** Returns what a command without {@code --overwrite} would go on from, to plan by. */
  static Optional<Report> held(OutputOptions options) {
    Path path = options.folder;
    if (path == null || options.overwrite) {
      return Optional.empty();
    }
    Optional<Path> file = SavedResults.journalIn(path).or(() -> SavedResults.finishedIn(path));
    try {
      return file.isEmpty() ? Optional.empty() : Optional.of(SavedResults.read(file.get()));
    } catch (IOException refusedWhenClaimed) {
      return Optional.empty();
    }
  }

  private boolean lock() {
    try {
      return folder.tryLock();
    } catch (IOException e) {
      main.note(
          folder.path()
              + " cannot be locked ("
              + e.getMessage()
              + "), so keep other runs out of it.");
      return true;
    }
  }

  OutputFolder files() {
    return folder;
  }

  /** Refuses a folder that holds other work, and returns the results to resume from, if any. */
  Optional<Report> claim(PlanPart part, Intent intent) throws IOException {
    if (intent == Intent.OVERWRITE) {
      replaced = readable();
      return Optional.empty();
    }
    Optional<Path> foreign = folder.foreignFile();
    if (foreign.isPresent()) {
      throw refusal(foreign.get() + " would be replaced, and belongs to no saved run.");
    }
    Optional<Report> journal = read(SavedResults.journalIn(folder.path()), part);
    // An --overwrite that was cut short has its journal beside the results that it is to replace.
    boolean overwriting = journal.isPresent() && intent == Intent.RESUME;
    Optional<Report> finished =
        overwriting ? Optional.empty() : read(SavedResults.finishedIn(folder.path()), part);
    Optional<Report> latest = journal.or(() -> finished);
    cellsHeld = Math.max(size(finished), intent == Intent.RENDER ? size(journal) : 0);
    if (intent == Intent.REPEAT && latest.isPresent()) {
      if (journal.isPresent() || size(latest) < part.cells().size()) {
        throw new BadInputException(
            folder.path()
                + " holds an unfinished run of this plan, with "
                + size(latest)
                + " of "
                + part.cells().size()
                + " cells. Add --resume to go on, or --overwrite to start again.");
      }
      main.note(
          "replacing the earlier results of this command, which are kept as "
              + folder.keepPrevious());
    }
    return intent == Intent.RESUME ? latest : Optional.empty();
  }

  private @Nullable Report readable() {
    try {
      Report saved = SavedResults.read(folder.path());
      return saved.results().isEmpty() ? null : saved;
    } catch (IOException nothingToKeep) {
      return null;
    }
  }

  /** Tells whether the folder holds results that writing anything there would replace. */
  boolean awaitsReplacement() {
    return replaced != null;
  }

  /** Starts the journal of a run, with the cells that are done already. */
  Journal startJournal(Report start) throws IOException {
    keepReplaced();
    return new Journal(folder, start);
  }

  private void keepReplaced() throws IOException {
    if (replaced != null) {
      main.note(
          "replacing the earlier results, which are kept as " + folder.keepPrevious(replaced));
      replaced = null;
    }
  }

  /** Returns a file's report if it has any results, and refuses it if they are not this work's. */
  private Optional<Report> read(Optional<Path> file, PlanPart part) {
    if (file.isEmpty()) {
      return Optional.empty();
    }
    Report saved;
    try {
      saved = SavedResults.read(file.get());
    } catch (IOException e) {
      throw refusal(Failures.describe(e));
    }
    PlanPart other = PlanPart.of(saved);
    if (saved.results().isEmpty()) {
      return Optional.empty();
    }
    if (!other.equals(part)) {
      throw refusal(
          folder.path()
              + " holds the results of another "
              + (other.plan().equals(part.plan()) ? "shard" : "plan")
              + " ("
              + saved.environment().getOrDefault("command", "its command is not known")
              + ").");
    }
    return Optional.of(saved);
  }

  private static int size(Optional<Report> report) {
    return report.map(saved -> saved.results().size()).orElse(0);
  }

  private static BadInputException refusal(String cause) {
    return new BadInputException(cause + " Name another --out folder, or add --overwrite.");
  }

  void save(Report report, PrometheusMeterRegistry metrics) throws IOException {
    if (PlanPart.of(report).planCells() > 0 && report.results().size() < cellsHeld) {
      main.note(folder.path() + " keeps its earlier results, which have more cells.");
      return;
    }
    if (awaitsReplacement() && report.results().isEmpty() && !report.failures().isEmpty()) {
      main.note(folder.path() + " keeps its earlier results, as there are no new ones.");
      return;
    }
    try {
      keepReplaced();
      folder.save(report, metrics);
    } catch (IOException e) {
      throw cannotSave(e);
    }
  }

  IOException cannotSave(IOException cause) {
    String reason = reason(cause, String.valueOf(cause.getMessage()));
    return new IOException(
        "Cannot save to "
            + folder.path()
            + ": "
            + reason
            + ". Make room there, and run this again"
            + (SavedResults.journalIn(folder.path()).isPresent() ? " with --resume." : "."),
        cause);
  }

  private static String reason(IOException failure, String otherwise) {
    return failure instanceof FileSystemException denied && denied.getReason() != null
        ? denied.getReason()
        : otherwise;
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }
}
