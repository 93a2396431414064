package org.leafbench.scoreboard.workloads;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Engine;

/**
 * A workload of our own, on one table. In every tick its clients write at the same time, each on a
 * connection of its own. SQLite allows one writer, so there they take turns.
 */
final class Mix implements Workload {
  /** One part of the application, such as the one that takes orders or the one that clears up. */
  interface Client {
    void act(Tick tick) throws SQLException;
  }

  private final Engine engine;
  private final String table;
  private final Traffic traffic;
  private final List<String> schema = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Client> clients = new ArrayList<>();
  private int future;

  Mix(Engine engine, String table, Traffic traffic) {
    this.engine = engine;
    this.table = table;
    this.traffic = traffic;
    this.future =
        switch (traffic) {
          case GROWING -> HISTORY / 2;
          case STEADY, LEAKING -> SETTLING;
          case STATIC -> 0;
        };
  }

  /** The table's columns, with the true causes for its primary key. */
  Mix columns(String columns, Cause... causes) {
    labels.add(Label.of(table, Label.PRIMARY_KEY, traffic, causes));
    return sql("CREATE TABLE %s (%s)".formatted(table, columns));
  }

  Mix index(String name, String columns, Cause... causes) {
    labels.add(Label.of(table, name, traffic, causes));
    return sql("CREATE INDEX %s ON %s (%s)".formatted(name, table, columns));
  }

  Mix sql(String statement) {
    schema.add(engine.typed(statement));
    return this;
  }

  /**
   * Says that updates change the key of this index. No such update is HOT, so in PostgreSQL it
   * reaches the other indexes too.
   *
   * @param entriesPerRow matters only if the table grows
   */
  Mix updates(String index, int entriesPerRow) {
    labels.replaceAll(
        label ->
            engine == Engine.POSTGRES || label.index().equals(index)
                ? label.updated(entriesPerRow)
                : label);
    return this;
  }

  Mix updates(String index) {
    return updates(index, 1);
  }

  Mix client(Client client) {
    return during(0, Integer.MAX_VALUE, client);
  }

  /** A client that acts from the first tick up to, but not in, the second. */
  Mix during(int from, int to, Client client) {
    clients.add(
        tick -> {
          if (tick.number() >= from && tick.number() < to) {
            client.act(tick);
          }
        });
    return this;
  }

  Mix once(int tick, Client client) {
    return during(tick, tick + 1, client);
  }

  /** For a growing table that has lost rows, and so has 50% more sooner. */
  Mix future(int ticks) {
    future = ticks;
    return this;
  }

  @Override
  public int future() {
    return future;
  }

  @Override
  public String name() {
    return table;
  }

  @Override
  public List<Label> labels() {
    return List.copyOf(labels);
  }

  @Override
  public void prepare(Database database, Path folder) throws SQLException {
    database.execute(schema.toArray(String[]::new));
  }

  @Override
  public void run(Database database, Path folder, Stretch stretch) throws Exception {
    int writers = engine == Engine.SQLITE ? 1 : clients.size();
    ExecutorService threads = Executors.newFixedThreadPool(writers);
    List<Connection> connections = new ArrayList<>();
    try {
      while (connections.size() < writers) {
        connections.add(database.connect());
      }
      long due = System.nanoTime();
      for (int number = stretch.from(); number < stretch.to(); number++) {
        if (stretch.paced()) {
          due += TimeUnit.SECONDS.toNanos(1);
          TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
        }
        for (Future<Void> act : threads.invokeAll(acts(connections, number, stretch.origin()))) {
          act.get();
        }
      }
    } finally {
      threads.shutdownNow();
      for (Connection connection : connections) {
        connection.close();
      }
    }
  }

  private List<Callable<Void>> acts(List<Connection> connections, int number, Instant origin) {
    List<Callable<Void>> acts = new ArrayList<>();
    for (Client client : clients) {
      Tick tick =
          new Tick(connections.get(acts.size() % connections.size()), acts.size(), number, origin);
      acts.add(
          () -> {
            client.act(tick);
            return null;
          });
    }
    return acts;
  }
}
