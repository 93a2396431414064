package org.leafbench.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/**
 * A JDBC URL with its passwords taken out. Drivers get them as properties, so no message of theirs
 * that quotes the URL can hold one.
 */
public final class JdbcUrl {
  /** Where the password comes from if the URL has none. */
  public static final String PASSWORD_VARIABLE = "LEAFBENCH_PASSWORD";

  private static final String NAME = "([\\w.-]*(?:password|passwd|pwd)\\w*)\\s*=";
  private static final Pattern IN_QUERY = Pattern.compile("(?i)(?<=[?&])" + NAME + "([^&]*)&?");
  private static final Pattern IN_SETTINGS =
      Pattern.compile("(?i);\\s*" + NAME + "((?:\\\\.|[^;])*)");
  private static final Pattern ELSEWHERE =
      Pattern.compile("(?i)(?<![\\w.-])" + NAME + "(?!\\*\\*\\*)(.+)");
  private static final Pattern BEFORE_HOST =
      Pattern.compile("(?<=//)([^/:@]*):(?!\\d+[/?,])(.*)(?=@)");

  private final String address;
  private final Map<String, String> secrets = new LinkedHashMap<>();
  private final @Nullable String fallback;

  /**
   * Reads a URL.
   *
   * @param password used if the URL has none
   */
  public JdbcUrl(String url, @Nullable String password) {
    String rest = takeSecrets(IN_SETTINGS, takeSecrets(IN_QUERY, url.strip()));
    if (BEFORE_HOST.matcher(rest).find() || ELSEWHERE.matcher(rest).find()) {
      throw new BadInputException(
          "--url cannot take a password in that place. Write jdbc:KIND://HOST/DATABASE?user=NAME,"
              + " and set "
              + PASSWORD_VARIABLE
              + ".");
    }
    this.address = rest.replaceAll("[?&]$", "");
    this.fallback = password;
  }

  /** Returns one word of a command line with anything that looks like a password starred out. */
  public static String hidePasswords(String word) {
    String hidden =
        IN_QUERY
            .matcher(word)
            .replaceAll(
                found -> found.group(1) + "=***" + (found.group().endsWith("&") ? "&" : ""));
    hidden = IN_SETTINGS.matcher(hidden).replaceAll(";$1=***");
    return BEFORE_HOST.matcher(ELSEWHERE.matcher(hidden).replaceAll("$1=***")).replaceAll("$1:***");
  }

  private String takeSecrets(Pattern place, String url) {
    return place
        .matcher(url)
        .replaceAll(
            found -> {
              String name = found.group(1);
              secrets.put(name.equalsIgnoreCase("password") ? "password" : name, found.group(2));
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
