package org.leafbench.workloads;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A name with what follows its colon, as workloads, rules and engines are chosen: {@code even},
 * {@code fraction:0.25}, {@code name:key=value,key=value}.
 *
 * @param argument the text after the colon; empty if there is none
 */
public record Choice(String name, String argument) {

  /** Reads one choice. */
  public static Choice parse(String text) {
    String[] parts = text.strip().split(":", 2);
    return new Choice(
        parts[0].strip().toLowerCase(Locale.ROOT), parts.length > 1 ? parts[1].strip() : "");
  }

  /** Reads a list without repeats. A {@code key=value} item belongs to the choice before it. */
  public static List<Choice> parseList(String text) {
    return Arrays.stream(text.split(",(?![^,:]*=)", -1)).map(Choice::parse).distinct().toList();
  }

  /**
   * Looks this choice up by name.
   *
   * @param what names the kind of thing in an error, such as {@code engine}
   */
  public <T> T among(String what, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      throw new BadInputException(
          "Unknown "
              + what
              + " '"
              + name
              + "'. Choose from: "
              + String.join(", ", known.keySet())
              + ".");
    }
    return found;
  }

  /** Returns the {@code key=value} options, and refuses any whose key is not allowed. */
  public Map<String, String> options(String... allowed) {
    Map<String, String> options = new LinkedHashMap<>();
    if (argument.isEmpty()) {
      return options;
    }
    if (allowed.length == 0) {
      throw new BadInputException(name + " takes no options. Leave out ':" + argument + "'.");
    }
    for (String item : argument.split(",", -1)) {
      String[] pair = item.strip().split("\\s*=\\s*", 2);
      if (pair.length < 2 || !List.of(allowed).contains(pair[0])) {
        throw new BadInputException(
            name
                + " has no option '"
                + item
                + "'. Write "
                + name
                + ":key=value with a key from: "
                + String.join(", ", allowed)
                + ".");
      }
      if (options.put(pair[0], pair[1]) != null) {
        throw new BadInputException(name + " has the option " + pair[0] + " twice. Keep one.");
      }
    }
    return options;
  }

  @Override
  public String toString() {
    return argument.isEmpty() ? name : name + ":" + argument;
  }
}
