package org.leafbench.explain.internal.advice;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.explain.internal.cures.KeyReach;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.workloads.internal.Words;

/** Says what a change of the application would gain, in the index and around it. */
record RedesignWords(Sample sample, Verdict verdict) {
  /** Speaks of the best change, or else of why the obvious one is not to be had here. */
  String sentences() {
    Stream<String> changes = verdict.redesigns().stream().map(this::of);
    return Words.sentences(Stream.concat(changes, Stream.of(reference(), carriedKey())));
  }

  /** The gain is that over the advised cure, since most redesigns include a rebuild. */
  private String of(Outcome outcome) {
    return Words.sentences(
        Stream.of(
            "The index would stay about %s smaller%s if you could %s."
                .formatted(
                    Phrases.percent(outcome.worth(verdict.best())),
                    verdict.best().equals(verdict.none()) ? "" : " still",
                    outcome.cure().change().words()),
            wholeTable(outcome),
            consequences(outcome)));
  }

  /** Returns what a change saves today in its index and its table, beyond what a rebuild would. */
  long bytes(Outcome outcome) {
    double own =
        outcome.cure().reach().copies().isEmpty()
            ? outcome.worth(verdict.best()) * verdict.best().main().first().bytes()
            : verdict.rebuild().main().first().bytes() - outcome.main().first().bytes();
    return Math.round(own + outcome.bytesElsewhere(verdict.rebuild()));
  }

  /** Says the same for a plan, where the bytes matter more than the shares. */
  String brief(Outcome outcome) {
    List<String> copies = outcome.cure().reach().copies();
    return "%s, to save about %s%s. %s"
        .formatted(
            Words.capitalized(outcome.cure().change().words()),
            Words.bytes(bytes(outcome)),
            copies.isEmpty()
                ? ""
                : ", in equal parts here and in " + Words.some(copies, " and ", 3),
            consequences(outcome))
        .strip();
  }

  private String wholeTable(Outcome outcome) {
    return outcome.bytesElsewhere(verdict.rebuild()) == 0
        ? ""
        : "The column is also in %s, so the whole table would be about %s smaller than after a rebuild."
            .formatted(
                Words.some(outcome.cure().reach().copies(), " and ", 3),
                Words.bytes(bytes(outcome)));
  }

  private static String consequences(Outcome outcome) {
    List<String> keys =
        outcome.cure().reach().foreignKeys().stream().map(RedesignWords::name).distinct().toList();
    return Words.sentences(
        Stream.of(
            outcome.cure().sideEffect(),
            keys.isEmpty()
                ? ""
                : "It touches the foreign key"
                    + (keys.size() > 1 ? "s " : " ")
                    + Words.some(keys, 5)
                    + "."));
  }

  private static String name(Surroundings.ForeignKey key) {
    return (key.name().isEmpty() ? "" : key.name() + " ") + "on " + columns(key.from());
  }

  private static String columns(Surroundings.TableColumns end) {
    return end.table() + " (" + String.join(", ", end.columns()) + ")";
  }

  private String reference() {
    return IntStream.range(0, sample.index().columns().size())
        .filter(part -> !sample.index().design().part(part).type().isNumber())
        .mapToObj(part -> KeyReach.of(sample.reading(), part).reference())
        .flatMap(Optional::stream)
        .findFirst()
        .map(
            key ->
                "Its key is a foreign key to %s, so other ids could only be chosen there."
                    .formatted(columns(key.to())))
        .orElse("");
  }

  /** Where the table's own tree has a key, each entry of its other indexes ends in it. */
  private String carriedKey() {
    return sample
        .reading()
        .surroundings()
        .beside(IndexId.of(sample.reading().name()))
        .filter(other -> other.getValue().holdsRows())
        .filter(other -> other.getValue().key().stream().anyMatch(IndexFacts.Part::text))
        .findFirst()
        .map(
            rows ->
                "Each entry also carries the table's primary key, which is text. To price a shorter one for the whole table, explain %s."
                    .formatted(rows.getKey().name()))
        .orElse("");
  }
}
