package org.leafbench.engine.internal.live;

import java.util.List;
import java.util.stream.Stream;
import org.leafbench.engine.Survey;
import org.leafbench.workloads.internal.Words;

/**
 * SQL for people to paste, with what they must know before they do. They paste it into a shell that
 * goes on after an error, so every script keeps three rules:
 *
 * <ol>
 *   <li>Whichever statement fails, the table keeps its data, its constraints and a valid index.
 *   <li>When it succeeds, the schema differs by the advertised change alone.
 *   <li>It says what it locks, what else it changes, and how to clear up after a failure.
 * </ol>
 *
 * <p>All but the statements are whole sentences, or empty where there is nothing to say.
 *
 * @param statements each on one line unless a quoted name holds a line break, and ended by a
 *     semicolon; none if there is no safe way
 * @param effects what else it changes or needs, or else why there is no safe way
 * @param queries which queries a change of key would serve better or worse
 */
public record Script(
    List<String> statements, String locks, String effects, String cleanUp, String queries) {
  /** Nothing to run and nothing to say. */
  public static final Script NONE = new Script(List.of(), "", "", "", "");

  public Script {
    statements = List.copyOf(statements);
  }

  public static Script of(List<String> statements, String locks) {
    return new Script(statements, locks, "", "", "");
  }

  /** Stands for a cure that would help, but that no SQL can carry out safely here. */
  public static Script refused(String reason) {
    return NONE.withEffect(reason);
  }

  /** Adds to what it has said of its effects so far. */
  public Script withEffect(String sentence) {
    return new Script(
        statements, locks, Words.sentences(Stream.of(effects, sentence)), cleanUp, queries);
  }

  /** Adds to what it has said of clearing up so far. */
  public Script withCleanUp(String sentence) {
    return new Script(
        statements, locks, effects, Words.sentences(Stream.of(cleanUp, sentence)), queries);
  }

  public Script withQueries(String sentence) {
    return new Script(statements, locks, effects, cleanUp, sentence);
  }

  /** Returns it with other statements, such as its own and some around them. */
  public Script withStatements(List<String> others) {
    return new Script(others, locks, effects, cleanUp, queries);
  }

  public boolean isRefused() {
    return statements.isEmpty() && !effects.isEmpty();
  }

  public String sql() {
    return String.join("\n", statements);
  }

  /** Returns what goes beside the SQL: its locks, its other effects, and how to clear up. */
  public String notes() {
    return Words.sentences(Stream.of(locks, effects, cleanUp));
  }

  /** Gives a survey this way to get its space back, or the reason why there is none. */
  public void offerTo(Survey survey) {
    if (isRefused()) {
      survey.caution(notes());
    } else {
      survey.rebuiltBy(sql(), notes());
    }
  }
}
