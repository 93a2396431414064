package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.reports.internal.text.SqlBlock;

/**
 * What printed SQL must do on every engine. An index is drawn at random from the engine's features.
 * Each of its cures is then pasted into the engine's own shell, as a terminal shows it: once whole,
 * and once with each statement made to fail.
 *
 * <p>{@code -Dcures.draws=200 -Dcures.seed=1000} tries more definitions, and others.
 */
public abstract class CureContract {
  private static final long SEED = Long.getLong("cures.seed", 1);

  /** The statements that make a small table, with the index to cure and what lies around it. */
  public record Drawn(String table, String index, List<String> setup) {}

  /**
   * A valid index.
   *
   * @param rest all of its definition but its name, its key, its condition and its settings
   * @param condition that of a partial index, without brackets, where a cure can change it
   */
  public record Built(Orderings key, String rest, String condition) {
    public Built(Orderings key, String rest) {
      this(key, rest, "");
    }
  }

  /**
   * A database as the engine's own catalog describes it, with no help from the product.
   *
   * @param indexes the valid ones, by name
   * @param rest all else by name: data, columns, constraints, statistics and invalid indexes
   * @param settings those that a cure may tune, by the name that {@link Tuning} gives them
   */
  public record State(
      Map<String, Built> indexes, Map<String, String> rest, Map<String, Integer> settings) {}

  /** One script, and the change that it advertises. */
  protected record Offer(
      String name, Script script, UnaryOperator<Orderings> key, Map<String, Integer> settings) {}

  protected abstract Drawn draw(RandomGenerator random);

  /** Returns how many definitions are drawn. Each takes a shell for every statement of a cure. */
  protected abstract int draws();

  /** Makes the database anew. */
  protected abstract void create(Drawn drawn) throws Exception;

  /** Returns its address, as a user would give it. */
  protected abstract String address();

  /** Feeds text to a shell that goes on after an error, and returns the errors that it printed. */
  protected abstract String paste(String text) throws Exception;

  protected abstract State state(Drawn drawn) throws Exception;

  /** Returns what stands for a statement that fails and does nothing. */
  protected String failing(String statement) {
    return "SELECT * FROM made_to_fail;";
  }

  @TestFactory
  final Stream<DynamicTest> aCureMakesTheAdvertisedChangeOrNone() {
    return IntStream.range(0, Integer.getInteger("cures.draws", draws()))
        .mapToObj(
            draw ->
                DynamicTest.dynamicTest(
                    "seed " + (SEED + draw), () -> check(draw(new SplittableRandom(SEED + draw)))));
  }

  /** Pastes every cure of one index, whole and broken at each statement. */
  protected final void check(Drawn drawn) throws Exception {
    create(drawn);
    check(drawn, offers(drawn));
  }

  /** Does so for some cures of an index that has just been made. */
  protected final void check(Drawn drawn, List<Offer> offers) throws Exception {
    State before = state(drawn);
    assertThat(before.indexes()).containsKey(drawn.index());
    for (Offer offer : offers) {
      List<String> statements = offer.script().statements();
      assertThat(offer.script().locks()).as("the locks of " + offer.name()).isNotEmpty();
      checkWhole(drawn, offer, before);
      // A failure in place of the only statement would run nothing of ours.
      for (int at = 0; at < statements.size() && statements.size() > 1; at++) {
        List<String> broken = new ArrayList<>(statements);
        broken.set(at, failing(statements.get(at)));
        create(drawn);
        String sql = SqlBlock.render(String.join("\n", broken));
        assertThat(paste(sql)).as(sql).isNotEmpty();
        assertNothingLost(drawn, offer, before, sql);
      }
      create(drawn);
    }
  }

  private void checkWhole(Drawn drawn, Offer offer, State before) throws Exception {
    String sql = SqlBlock.render(offer.script().sql());
    String story = story(drawn, sql);
    assertThat(paste(sql)).as(story).isEmpty();
    Map<String, Integer> settings = new TreeMap<>(before.settings());
    settings.putAll(offer.settings());
    State after = state(drawn);
    Map<String, Built> indexes = new TreeMap<>(before.indexes());
    Built cured = after.indexes().get(drawn.index());
    Built old = indexes.put(drawn.index(), cured);
    assertThat(cured).as(story).matches(index -> isCured(index, offer, old), "cured from " + old);
    assertThat(after.indexes()).as(story).isEqualTo(indexes);
    assertThat(after.rest()).as(story).isEqualTo(before.rest());
    assertThat(after.settings()).as(story).isEqualTo(settings);
  }

  /** After a failure all that there was must remain, and the notes must name all that is new. */
  protected final void assertNothingLost(Drawn drawn, Offer offer, State before, String sql)
      throws Exception {
    String story = story(drawn, sql);
    State after = state(drawn);
    Map<String, Built> others = new TreeMap<>(before.indexes());
    Built old = others.remove(drawn.index());
    assertThat(after.indexes().entrySet()).as(story).containsAll(others.entrySet());
    Map<String, Built> own = new TreeMap<>(after.indexes());
    own.keySet().removeAll(others.keySet());
    assertThat(own.values())
        .as(story)
        .anyMatch(index -> index.equals(old) || isCured(index, offer, old));
    assertThat(after.rest().entrySet()).as(story).containsAll(before.rest().entrySet());
    Stream.concat(own.keySet().stream(), after.rest().keySet().stream())
        .filter(name -> !name.equals(drawn.index()) && !before.rest().containsKey(name))
        .forEach(left -> assertThat(offer.script().cleanUp()).as(story).contains(spelled(left)));
  }

  /** Returns the part of a name that a sentence is sure to hold, however the name is quoted. */
  protected String spelled(String name) {
    return name.replaceAll("(?s).*\\W(?=\\w+\\z)", "");
  }

  private static boolean isCured(Built index, Offer offer, Built old) {
    String kept = old.condition().isEmpty() ? "" : Pattern.quote(old.condition() + " AND ");
    return index.key().equals(offer.key().apply(old.key()))
        && index.rest().equals(old.rest())
        && (offer.name().equals("partial")
            ? index.condition().matches("(?s)" + kept + ".+ IS NOT NULL")
            : index.condition().equals(old.condition()));
  }

  private static String story(Drawn drawn, String sql) {

    return String.join("\n", drawn.setup()) + "\n-- and then\n" + sql;
  }

  /** Returns every script that {@code explain} or {@code inspect} could print for the index. */
  protected final List<Offer> offers(Drawn drawn) throws Exception {
    return LiveIndexes.ask(address(), drawn.table(), drawn.index(), CureContract::offers);
  }

  private static List<Offer> offers(LiveIndex index) {
    Cures sql = index.cures();
    List<Offer> offers = new ArrayList<>();
    add(offers, "vacuum", sql.vacuum(), key -> key, Map.of());
    add(offers, "rebuild", Optional.of(sql.rebuild()), key -> key, Map.of());
    Set<String> tuned = new HashSet<>();
    index.twin().tunings().keySet().stream()
        .filter(each -> tuned.add(each.setting()))
        .forEach(
            each ->
                add(
                    offers,
                    "tune",
                    sql.tune(each),
                    key -> key,
                    Map.of(each.setting(), each.value())));
    for (int each = 0; each < index.columns().size(); each++) {
      int part = each;
      add(offers, "reverse " + part, sql.reverse(part), key -> key.reverse(part), Map.of());
      if (part > 0) {
        add(offers, "lead " + part, sql.lead(part), key -> key.lead(part), Map.of());
      }
    }
    add(
        offers,
        "autovacuum",
        sql.autovacuum(2),
        key -> key,
        Map.of("vacuum percent", 2, "vacuum rows", 50, "autovacuum", 1));
    add(
        offers,
        "table-fillfactor",
        sql.tableFillfactor(80),
        key -> key,
        Map.of("table fillfactor", 80, "autovacuum", 1));
    add(offers, "partial", sql.partial(index.columns().size() - 1), key -> key, Map.of());
    return offers;
  }

  private static void add(
      List<Offer> offers,
      String name,
      Optional<Script> script,
      UnaryOperator<Orderings> key,
      Map<String, Integer> settings) {
    script
        .filter(each -> !each.isRefused())
        .ifPresent(each -> offers.add(new Offer(name, each, key, settings)));
  }

  /** Picks one of some texts. */
  protected static String oneOf(RandomGenerator random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
