package org.leafbench.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.address.Passwords;
import org.leafbench.engine.internal.address.Redaction;
import org.leafbench.workloads.BadInputException;

/**
 * A JDBC URL with its passwords taken out. Drivers get them as properties, so no message of theirs
 * that quotes the URL can hold one.
 */
public final class JdbcUrl {
  /** Where the password comes from if the URL has none. */
  public static final String PASSWORD_VARIABLE = "LEAFBENCH_PASSWORD";

  private final String address;
  private final Map<String, String> secrets = new LinkedHashMap<>();
  private final @Nullable String fallback;

  /**
   * Reads a URL.
   *
   * @param password used if the URL has none
   */
  public JdbcUrl(String url, @Nullable String password) {
    String rest = takeSecrets(Passwords.IN_SETTINGS, takeSecrets(Passwords.IN_QUERY, url.strip()));
    if (Passwords.standsBeforeHost(rest) || Passwords.ELSEWHERE.matcher(rest).find()) {
      throw new BadInputException(
          "--url cannot take a password in that place, or a port that is no number. Write"
              + " jdbc:KIND://HOST/DATABASE?user=NAME, and set "
              + PASSWORD_VARIABLE
              + ".");
    }
    this.address = rest.replaceAll("[?&]$", "");
    this.fallback = password;
  }

  /** Returns one word of a command line with anything that looks like a password starred out. */
  public static String hidePasswords(String word) {
    return Redaction.hide(word);
  }

  private String takeSecrets(Pattern place, String url) {
    return place
        .matcher(url)
        .replaceAll(
            found -> {
              String name = found.group(1);
              // What follows may be a parameter or more of the password, so it is kept unseen too.
              String[] values =
                  found
                      .group(2)
                      .split(place.equals(Passwords.IN_QUERY) ? "&(?=[\\w.]+=)" : "\\z", -1);
              secrets.put(name.equalsIgnoreCase("password") ? "password" : name, values[0]);
              Arrays.stream(values)
                  .skip(1)
                  .map(more -> more.split("=", 2))
                  .filter(pair -> pair.length == 2)
                  .forEach(pair -> secrets.put(pair[0], pair[1]));
              return "";
            });
  }

  /**
   * Returns the passwords as a driver's properties.
   *
   * @param decode undoes the escapes that the driver allows in a URL
   */
  public Properties passwords(UnaryOperator<String> decode) {
    Properties properties = new Properties();
    if (fallback != null) {
      properties.setProperty("password", fallback);
    }
    secrets.forEach((name, value) -> properties.setProperty(name, decode.apply(value)));
    return properties;
  }

  /** Returns the URL without its passwords. */
  @Override
  public String toString() {
    return address;
  }
}
