package org.leafbench.inspect.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.workloads.BadInputException;

/**
 * The indexes that were asked for: those in any of the schemas, on any of the tables and with any
 * of the names. An empty list asks for all. A table or an index may have its schema before it.
 */
public record Selection(List<String> schemas, List<String> tables, List<String> indexes) {
  /**
   * Keeps the chosen indexes.
   *
   * @param aliases gives the other names that select an index, such as its partitioned parent's
   * @param mustMatch whether a name that matches nothing is an error
   */
  public List<Index> of(List<Index> all, Function<Index, List<Index>> aliases, boolean mustMatch) {
    List<Index> chosen = all;
    for (Filter filter :
        List.of(
            new Filter("--schema", schemas, Index::schema, aliases),
            new Filter("--table", tables, Index::table, aliases),
            new Filter("--index", indexes, Index::name, aliases))) {
      chosen = filter.keep(chosen, mustMatch);
    }
    return chosen;
  }

  /**
   * Returns what goes into a fingerprint. One table and one index give the same values as in the
   * releases, so that their saved results still match.
   */
  List<String> identity() {
    List<String> parts = new ArrayList<>();
    Stream.of(tables, indexes)
        .forEach(names -> parts.add(names.isEmpty() ? "null" : String.join("\n", names)));
    parts.addAll(schemas);
    return parts;
  }

  private record Filter(
      String flag,
      List<String> names,
      Function<Index, String> part,
      Function<Index, List<Index>> aliases) {
    List<Index> keep(List<Index> all, boolean mustMatch) {
      Set<Index> found = new HashSet<>();
      for (String wanted : names) {
        List<Index> matching = matching(all, wanted);
        if (matching.isEmpty() && mustMatch) {
          String some = all.stream().map(part).distinct().sorted().limit(8).collect(joining(", "));
          throw new BadInputException(
              flag
                  + " "
                  + wanted
                  + " matches no index. "
                  + (some.isEmpty() ? "The database has none." : "Names include: " + some + "."));
        }
        found.addAll(matching);
      }
      return names.isEmpty() ? all : all.stream().filter(found::contains).toList();
    }

    /** An exact name wins. Failing that, quotes and case are ignored, as SQL would fold them. */
    private List<Index> matching(List<Index> all, String wanted) {
      String bare =
          wanted
              .replaceAll("(?<=^|\\.)[\"`]|[\"`](?=$|\\.)", "")
              .replace("\"\"", "\"")
              .replace("``", "`");
      return Stream.<Predicate<String>>of(
              wanted::equals,
              bare::equals,
              bare::equalsIgnoreCase,
              name -> name.startsWith(bare + "#"))
          .map(test -> all.stream().filter(index -> spellings(index).anyMatch(test)).toList())
          .filter(found -> !found.isEmpty())
          .findFirst()
          .orElse(List.of());
    }

    private Stream<String> spellings(Index index) {
      return Stream.concat(Stream.of(index), aliases.apply(index).stream())
          .flatMap(each -> Stream.of(part.apply(each), each.schema() + "." + part.apply(each)));
    }
  }
}
