package org.leafbench.engine.internal.address;

import java.io.File;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps the passwords of a command line out of its messages. {@link Passwords} reads addresses that
 * are well formed; this also expects those that are mistyped, misplaced or meant for other tools.
 */
public final class Redaction {
  private static final String STARS = "***";
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  /** What is pasted along with an address: a variable's name, spaces, a quote. */
  private static final String LEAD = "^(?:[\\w\\s-]+=)?[\\s\"']*";

  /** All that precedes the user, up to the end of a scheme. */
  private static final String SCHEME =
      "(?:[^:]*(?:jdbc(?::[\\w+]+)+?)?://|[^:]*(?:jdbc:)?(?:postgres|mysql|mariadb)\\w*:/)";

  /** Not a port and a query, in which an {@code @} is part of a value. */
  private static final String NO_PORT = "(?!\\d+(?:[/,][^?@]*)?\\?\\w+=)";

  /** In each, the first group is as much as could be a password. */
  private static final List<Pattern> PLACES =
      Stream.of(
              // password=x, Pwd = x, "password": "x"
              "(?:(?:password|passwd|pwd)\\w*|(?<![a-z])(?:pass|pw|passphrase|secret))"
                  + "[\"']?\\s*(?:=|:\\s|(?<=[\"']):)(.+?)(?=[&; ]"
                  + Passwords.KNOWN
                  + "|\\z)",
              // scheme://me:x@host
              "^(?>" + SCHEME + ")[^:?\\[]*:" + NO_PORT + "(.*)@",
              // me:x@tcp(host), unless the word names a file
              "^(?!(?:--[\\w-]+=)?(?:trace|file|jdbc:sqlite|jdbc:h2):|jdbc:oracle:\\w+:@|"
                  + "jdbc:postgresql:[\\w-]*\\?|"
                  + SCHEME
                  + ")[^:?]*:"
                  + NO_PORT
                  + "(.*)@",
              // scheme://me:x, where the @ was lost
              "^(?>" + SCHEME + ")[^:/?\\[(]*:(?!\\d*(?:[/?,;\"'\\s]|\\z))([^@]+)\\z",
              // A line of .pgpass
              LEAD + "[\\w.*-]+:(?:\\d\\w*|\\*):[^:]+:[^:]+:(.+)",
              // A client's whole command
              "\\s(?:(?-i:-p)|--password\\s+)(\\S.*)")
          .map(place -> Pattern.compile("(?is)" + place))
          .toList();

  /** Oracle's me/x@host, which is also how a path can look. */
  private static final Pattern SLASHED = Pattern.compile("(?s)" + LEAD + "(\\w+)/(.+)@");

  private final List<String> texts = new ArrayList<>();
  private final Set<String> secretWords = new HashSet<>();

  /** Finds the passwords among a command's arguments. */
  public Redaction(List<String> arguments) {
    for (String argument : arguments) {
      texts.add(argument);
      texts.add(argument.substring(argument.indexOf('=') + 1));
    }
    // The shell splits an address that has spaces and no quotes.
    List<String> runs = List.of(String.join(" ", arguments).split("(?:^| )--[\\w-]+[ =]", -1));
    Stream.concat(arguments.stream(), runs.stream())
        .flatMap(text -> Stream.of(text, ServerAddress.decode(text)))
        .forEach(this::collect);
  }

  private void collect(String text) {
    BitSet secret = secretParts(text);
    Set<String> hidden = new HashSet<>();
    Set<String> open = new HashSet<>();
    WORD.matcher(text)
        .results()
        .forEach(word -> (secret.get(word.end() - 1) ? hidden : open).add(folded(word)));
    // To star out the user's name because the password is the same would give that away.
    hidden.removeAll(open);
    secretWords.addAll(hidden);
  }

  /** Returns a message without the passwords, or any piece that a parser has cut from one. */
  public String apply(String message) {
    String whole = message;
    for (String text : texts) {
      whole = whole.replace(text, hide(text));
    }
    String rest = whole;
    return WORD.matcher(rest)
        .replaceAll(word -> isSecret(word) && !isProse(rest, word) ? STARS : "$0");
  }

  private boolean isSecret(MatchResult word) {
    String folded = folded(word);
    // An escape such as %3A leaves its digits on the word that follows.
    return secretWords.contains(folded)
        || secretWords.contains(folded.replaceFirst("^[2-7]\\p{XDigit}", ""));
  }

  /** A plain word of the message's own sentence may happen to be in a password too. */
  private static boolean isProse(String message, MatchResult word) {
    return word.group().matches("[a-z]+")
        && message.startsWith(" ", word.start() - 1)
        && message.startsWith(" ", word.end());
  }

  private static String folded(MatchResult word) {
    return word.group().toLowerCase(Locale.ROOT);
  }

  /** Returns one argument with anything that could be a password starred out. */
  public static String hide(String text) {
    BitSet secret = secretParts(text);
    StringBuilder shown = new StringBuilder();
    int next = 0;
    for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(next)) {
      shown.append(text, next, start).append(STARS);
      next = secret.nextClearBit(start);
    }
    return shown.append(text, next, text.length()).toString();
  }

  public static boolean holdsPassword(String text) {
    return !secretParts(text).isEmpty();
  }

  private static BitSet secretParts(String text) {
    BitSet secret = new BitSet();
    for (Pattern place : PLACES) {
      place.matcher(text).results().forEach(found -> secret.set(found.start(1), found.end(1)));
    }
    Matcher slashed = SLASHED.matcher(text);
    if (slashed.find() && !new File(slashed.group(1)).isDirectory()) {
      secret.set(slashed.start(2), slashed.end(2));
    }
    return secret;
  }
}
