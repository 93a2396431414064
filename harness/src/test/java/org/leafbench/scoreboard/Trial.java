package org.leafbench.scoreboard;

import static org.leafbench.scoreboard.Explanation.NONE;
import static org.leafbench.scoreboard.Explanation.REBUILD;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Label;
import org.leafbench.scoreboard.workloads.Stretch;
import org.leafbench.scoreboard.workloads.Workload;

/**
 * One workload on one engine. It grows a database, has every index explained, and goes on in a copy
 * for each cure. The original stays as it was explained, with its counters.
 *
 * @param paced whether it runs in real time, with all its copies at once
 */
record Trial(Engine engine, Workload workload, boolean heldOut, boolean paced, Path folder) {
  /** How often a copy is measured as the workload goes on. */
  private static final int STEPS = 6;

  /** Explaining is the heavy part, and must not starve the workloads that run in real time. */
  private static final Lock EXPLAINING = new ReentrantLock(true);

  /** The name of the copy that gets the plan's script. */
  private static final String PLAN = "plan";

  /** What was said of each index and of the whole database, held against what became of them. */
  record Verdicts(List<Verdict> indexes, PlanVerdict plan) {}

  /**
   * What became of one copy: its indexes at each step, what its scripts gained, and its last size.
   */
  private record Course(List<List<Measured>> steps, long gained, long ended) {}

  Database original() {
    return engine.database(databaseName(), folder);
  }

  private String databaseName() {
    return "scoreboard_" + workload.name();
  }

  Verdicts run() throws Exception {
    Database original = original();
    original.create();
    workload.prepare(original, folder);
    // Either way, the newest rows bear the present time when they are explained.
    Instant origin = Instant.now().minusSeconds(paced ? 0 : Workload.HISTORY);
    Stretch history = new Stretch(0, Workload.HISTORY, origin, paced);
    workload.run(original, folder, history);

    List<Measured> today = Leafbench.measure(original, workload.labels());
    List<Explanation> said;
    List<JsonNode> plan;
    EXPLAINING.lockInterruptibly();
    try {
      said = today.stream().map(index -> Leafbench.explain(original, index)).toList();
      plan = Leafbench.plan(original).get("steps").valueStream().toList();
    } finally {
      EXPLAINING.unlock();
    }
    Map<String, Set<String>> scripts = scripts(today, said);
    plan.forEach(
        step ->
            scripts
                .computeIfAbsent(PLAN, unused -> new LinkedHashSet<>())
                .add(step.get("sql").asText()));
    Map<String, Course> futures = tryCures(scripts, history);
    List<Verdict> verdicts = new ArrayList<>();
    for (Label label : workload.labels()) {
      int at = verdicts.size();
      Map<String, List<Measured>> copies = new TreeMap<>();
      for (String cure : List.of(NONE, REBUILD, said.get(at).advisedCure())) {
        if (futures.containsKey(cure)) {
          copies.put(cure, futures.get(cure).steps().stream().map(step -> step.get(at)).toList());
        }
      }
      Fate fate =
          new Fate(engine, workload.name(), heldOut, databaseName(), label, today.get(at), copies);
      verdicts.add(new Verdict(fate, said.get(at)));
    }
    Course planned = futures.getOrDefault(PLAN, new Course(List.of(), 0, 0));
    return new Verdicts(
        verdicts,
        new PlanVerdict(
            toString(),
            plan.size(),
            plan.stream().mapToLong(step -> step.get("gain_bytes").asLong()).sum(),
            planned.gained(),
            planned.ended(),
            futures.get(NONE).ended()));
  }

  /** The SQL of each copy. One rebuilds every index, and each other advised cure has its own. */
  private Map<String, Set<String>> scripts(List<Measured> indexes, List<Explanation> said) {
    Map<String, Set<String>> scripts = new TreeMap<>();
    scripts.put(NONE, Set.of());
    scripts.put(REBUILD, new LinkedHashSet<>());
    for (int at = 0; at < indexes.size(); at++) {
      Measured index = indexes.get(at);
      String plain = original().rebuildSql(index.schema(), index.table(), index.index());
      scripts.get(REBUILD).add(said.get(at).sql(REBUILD).orElse(plain));
      String cure = said.get(at).advisedCure();
      if (!cure.equals(NONE)) {
        said.get(at)
            .sql(cure)
            .ifPresent(
                sql -> scripts.computeIfAbsent(cure, unused -> new LinkedHashSet<>()).add(sql));
      }
    }
    return scripts;
  }

  private Map<String, Course> tryCures(Map<String, Set<String>> scripts, Stretch history)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(paced ? scripts.size() : 1);
    try {
      Map<String, Database> copies = new TreeMap<>();
      for (String cure : scripts.keySet()) {
        copies.put(cure, original().copy("_" + copies.size()));
      }
      Map<String, Future<Course>> running = new TreeMap<>();
      copies.forEach(
          (cure, copy) ->
              running.put(cure, threads.submit(() -> goOn(copy, scripts.get(cure), history))));
      Map<String, Course> futures = new TreeMap<>();
      for (String cure : running.keySet()) {
        futures.put(cure, running.get(cure).get());
      }
      return futures;
    } finally {
      threads.shutdownNow();
    }
  }

  private Course goOn(Database copy, Set<String> scripts, Stretch history) throws Exception {
    try {
      long before = Leafbench.space(copy);
      for (String script : scripts) {
        copy.paste(script);
      }
      List<List<Measured>> steps = new ArrayList<>();
      steps.add(Leafbench.measure(copy, workload.labels()));
      long gained = before - Leafbench.space(copy);
      Stretch stretch = history;
      for (int step = 1; step <= STEPS && workload.future() > 0; step++) {
        stretch = stretch.until(history.to() + workload.future() * step / STEPS);
        workload.run(copy, folder, stretch);
        steps.add(Leafbench.measure(copy, workload.labels()));
      }
      return new Course(steps, gained, Leafbench.space(copy));
    } finally {
      copy.drop();
    }
  }

  @Override
  public String toString() {
    return engine + " " + workload.name();
  }
}
