package org.leafbench.scoreboard;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Workloads;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Judges {@code explain} by what real workloads go on to do. {@code .ci/scoreboard} starts the
 * servers and runs it. A missed target is a result, so only a trial that breaks makes it fail.
 */
@Command(name = ".ci/scoreboard", sortOptions = false)
public final class Scoreboard implements Callable<Integer> {
  private static final Duration LIMIT = Duration.ofMinutes(25);

  /** Workloads in real time start this far apart, so each is explained right after it stops. */
  private static final Duration STAGGER = Duration.ofSeconds(3);

  private static final ObjectMapper JSON = new ObjectMapper();

  @Option(
      names = "--only",
      paramLabel = "PATTERN",
      description = "Only where this regular expression is found in 'ENGINE WORKLOAD'.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--held-out", description = "Add the held-out workloads.")
  private boolean heldOut;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the databases and what became of them here, and leave the servers up.")
  private @Nullable Path keep;

  @Option(
      names = "--again",
      paramLabel = "DIR",
      description = "Only explain and score the databases that were kept here.")
  private @Nullable Path again;

  @Option(names = "--folder", hidden = true)
  private Path scratch = Path.of(".");

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  private final List<String> failures = new ArrayList<>();
  private final List<PlanVerdict> plans = new ArrayList<>();

  public static void main(String[] arguments) {
    int status = new CommandLine(new Scoreboard()).execute(arguments);
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    System.exit(status);
  }

  @Override
  public Integer call() throws Exception {
    List<Verdict> verdicts = again == null ? runTrials() : explainAgain(again);
    if (keep != null) {
      JSON.writeValue(fates(keep).toFile(), verdicts.stream().map(Verdict::fate).toList());
    }
    if (verdicts.isEmpty() && failures.isEmpty()) {
      failures.add("no workload matches --only " + only);
    }
    List<Score> scores =
        Stream.of(
                new Score(
                    "Workloads in sight",
                    verdicts.stream().filter(each -> !each.fate().heldOut()).toList()),
                new Score(
                    "Held-out workloads",
                    verdicts.stream().filter(each -> each.fate().heldOut()).toList()))
            .filter(score -> !score.verdicts().isEmpty())
            .toList();
    scores.forEach(score -> System.out.println(score.lines()));
    scores.forEach(score -> System.out.println(score.totals()));
    if (scores.size() > 1) {
      System.out.println(new Score("All workloads", verdicts).totals());
    }
    if (!plans.isEmpty()) {
      System.out.println(Score.plans(plans));
    }
    failures.forEach(failure -> System.out.println("Failed: " + failure));
    return failures.isEmpty() ? 0 : 1;
  }

  /** PostgreSQL's trials all run at once. The others need no clock, and queue by engine. */
  private List<Verdict> runTrials() throws InterruptedException {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    Map<Engine, ExecutorService> lanes = new EnumMap<>(Engine.class);
    Map<Trial, Future<Trial.Verdicts>> running = new LinkedHashMap<>();
    for (Trial trial : trials()) {
      long delay = trial.paced() ? STAGGER.toMillis() * running.size() : 0;
      ExecutorService lane =
          lanes.computeIfAbsent(
              trial.engine(),
              unused ->
                  trial.paced()
                      ? Executors.newCachedThreadPool()
                      : Executors.newSingleThreadExecutor());
      running.put(trial, lane.submit(() -> runAfter(delay, trial)));
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (Trial trial : running.keySet()) {
      try {
        Trial.Verdicts done =
            running.get(trial).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        verdicts.addAll(done.indexes());
        plans.add(done.plan());
      } catch (ExecutionException e) {
        failures.add(trial + ": " + e.getCause());
      } catch (TimeoutException e) {
        failures.add(trial + " did not end in time");
      }
    }
    return verdicts;
  }

  private static Trial.Verdicts runAfter(long delayMillis, Trial trial) throws Exception {
    Thread.sleep(delayMillis);
    long start = System.nanoTime();
    try {
      Trial.Verdicts verdicts = trial.run();
      System.err.printf(
          "%s took %d s%n", trial, Duration.ofNanos(System.nanoTime() - start).toSeconds());
      return verdicts;
    } catch (Exception e) {
      System.err.println(trial + " failed: " + e);
      throw e;
    }
  }

  private List<Trial> trials() {
    Path folder = keep == null ? scratch : keep;
    List<Trial> trials = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      boolean paced = engine == Engine.POSTGRES;
      Workloads.inSight(engine)
          .forEach(each -> trials.add(new Trial(engine, each, false, paced, folder)));
      Workloads.heldOut(engine)
          .forEach(each -> trials.add(new Trial(engine, each, true, paced, folder)));
    }
    trials.removeIf(trial -> !chosen(trial.engine(), trial.workload().name(), trial.heldOut()));
    return trials;
  }

  private List<Verdict> explainAgain(Path folder) throws IOException {
    return Stream.of(JSON.readValue(fates(folder).toFile(), Fate[].class))
        .filter(fate -> chosen(fate.engine(), fate.workload(), fate.heldOut()))
        .map(
            fate ->
                new Verdict(
                    fate,
                    Leafbench.explain(
                        fate.engine().database(fate.database(), folder), fate.today())))
        .toList();
  }

  private boolean chosen(Engine engine, String workload, boolean isHeldOut) {
    return (heldOut || !isHeldOut) && only.matcher(engine + " " + workload).find();
  }

  private static Path fates(Path folder) {
    return folder.resolve("fates.json");
  }
}
