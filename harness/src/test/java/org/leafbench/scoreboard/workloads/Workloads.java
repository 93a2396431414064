package org.leafbench.scoreboard.workloads;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.scoreboard.databases.Engine;

/** Which workloads run on which engine. */
public final class Workloads {
  private Workloads() {}

  public static List<Workload> inSight(Engine engine) {
    List<Workload> all = new ArrayList<>();
    if (engine == Engine.POSTGRES) {
      all.addAll(List.of(new PgBoss(), new Pgbench(), Mixes.outbox()));
    }
    if (engine == Engine.POSTGRES || engine.isInnoDb()) {
      all.add(new Sysbench());
    }
    all.addAll(
        List.of(
            Mixes.sessions(engine),
            Mixes.logs(engine),
            Mixes.jobs(engine),
            Mixes.devices(engine),
            Mixes.parcels(engine),
            Mixes.readings(engine),
            Mixes.messages(engine)));
    all.addAll(List.of(Mixes.orders(engine), Mixes.invoices(engine)));
    if (engine == Engine.POSTGRES) {
      all.add(Mixes.visits());
    }
    return all;
  }

  /** A few in sight whose outcome depends on neither autovacuum nor the clients' timing. */
  public static List<Workload> quick(Engine engine) {
    return engine == Engine.POSTGRES
        ? List.of(Mixes.orders(engine), Mixes.invoices(engine))
        : List.of(engine.isInnoDb() ? Mixes.readings(engine) : Mixes.invoices(engine));
  }

  public static List<Workload> heldOut(Engine engine) {
    return HeldOutMixes.on(engine);
  }
}
