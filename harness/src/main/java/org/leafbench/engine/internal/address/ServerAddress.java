package org.leafbench.engine.internal.address;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.workloads.BadInputException;

/**
 * {@code scheme://user:password@host:port/database?name=value}, of which any part but the scheme
 * may be missing; a JDBC URL of that form; or libpq's {@code host=db dbname=app}. No record, so
 * that it cannot print its password.
 */
public final class ServerAddress implements Address {
  private static final Pattern FORM =
      Pattern.compile(
          "(?s)((?:jdbc:)?[a-zA-Z][\\w+-]*)://([^/?]*?)(?::(\\d+))?(?:/([^?]*))?(?:\\?(.*))?");

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?s)\\G\\s*([a-z_]+)\\s*=\\s*(?:'((?:\\\\.|[^'\\\\])*+)'|((?!')(?:\\\\.|\\S)*+))");

  private final String scheme;
  private final String text;
  private final String given;
  private final Map<String, String> parts = new LinkedHashMap<>();
  private final Map<String, String> environment;

  private ServerAddress(String given, Matcher form, Map<String, String> environment) {
    this.given = given;
    this.scheme = form.group(1).toLowerCase(Locale.ROOT);
    this.text = form.group();
    this.environment = environment;
    put("host", form.group(2));
    put("port", form.group(3));
    put("database", form.group(4));
    for (String parameter : form.group(5) == null ? new String[0] : form.group(5).split("&", -1)) {
      String[] pair = parameter.split("=", 2);
      put(pair[0], pair.length == 2 ? pair[1] : pair[0].contains("ssl") ? "true" : null);
    }
  }

  static Optional<ServerAddress> parse(String text, Map<String, String> environment) {
    Matcher login = Passwords.LOGIN.matcher(text);
    boolean hasLogin = !text.startsWith("jdbc:") && login.find();
    if (!FORM.matcher(text).matches()) {
      return ofKeywords(text, environment);
    }
    JdbcUrl bare = new JdbcUrl(hasLogin ? login.replaceFirst("") : text, null);
    Matcher form = FORM.matcher(bare.toString());
    if (!form.matches()) {
      return Optional.empty();
    }
    ServerAddress address = new ServerAddress(text, form, environment);
    Properties secrets = bare.passwords(same -> same);
    secrets.stringPropertyNames().forEach(name -> address.put(name, secrets.getProperty(name)));
    if (hasLogin && login.find(0)) {
      address.put("user", login.group(1));
      address.put("password", login.group(2));
    }
    return Optional.of(address);
  }

  private static Optional<ServerAddress> ofKeywords(String text, Map<String, String> environment) {
    Map<String, String> settings = new LinkedHashMap<>();
    int end = 0;
    for (Matcher pair = KEYWORD.matcher(text); pair.find(); end = pair.end()) {
      String value = pair.group(2) == null ? pair.group(3) : pair.group(2);
      settings.put(pair.group(1), value.replaceAll("(?s)\\\\(.)", "$1"));
    }
    if (end < text.length()
        || settings.keySet().stream().noneMatch(key -> key.matches("host(addr)?|dbname|service"))
        || (!text.contains("\0") && Files.exists(Path.of(text)))) {
      return Optional.empty();
    }
    Optional<ServerAddress> address = parse("postgres://", environment);
    settings.values().removeIf(String::isEmpty);
    address.ifPresent(bare -> bare.parts.putAll(settings));
    return address;
  }

  /**
   * Returns hosts and their ports unless they are garbled, as by a password that slipped into them.
   */
  public static String checked(String place) {
    if (!place.matches("[\\p{L}\\w.:,%\\[\\]-]*") || Redaction.holdsPassword("x://" + place)) {
      throw new BadInputException(
          "The address's host or port is not valid. Write it like KIND://USER@HOST:PORT/DATABASE.");
    }
    return place;
  }

  /** Refuses a setting that bears on the target or on security, and that the driver lacks. */
  public static BadInputException unsupported(String setting, String sources) {
    return new BadInputException(
        "leafbench cannot honour the connection setting "
            + setting
            + ", and will not connect without it. Take it out of "
            + sources
            + ".");
  }

  private void put(String name, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      parts.put(name, decode(value));
    }
  }

  /** Undoes escapes such as %40. Text with a stray % was not escaped, and stands as it is. */
  static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return text;
    }
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Returns the scheme in lower case, with {@code jdbc:} before it if it was written so. */
  public String scheme() {
    return scheme;
  }

  public boolean isJdbc() {
    return scheme.startsWith("jdbc:");
  }

  /** Returns a new map of host, port, database, user, password and the parameters, as given. */
  public Map<String, String> parts() {
    Map<String, String> all = new LinkedHashMap<>(parts);
    variable(JdbcUrl.PASSWORD_VARIABLE).ifPresent(value -> all.putIfAbsent("password", value));
    return all;
  }

  /**
   * Returns a JDBC URL as it was given, with a user and a password if it had none.
   *
   * @param overrides parameters to add, which replace any of the same name
   */
  public JdbcUrl completed(String user, @Nullable String password, Map<String, String> overrides) {
    String url = given;
    for (Map.Entry<String, String> entry : overrides.entrySet()) {
      String parameter = entry.getKey() + "=" + encode(entry.getValue());
      url =
          url.replaceAll("(?<=[?&])" + entry.getKey() + "=[^&]*&?", "")
              .replaceFirst("\\?", "?" + parameter + "&");
    }
    if (parts.containsKey("user") || user.equals(System.getProperty("user.name"))) {
      return new JdbcUrl(url, password);
    }
    String[] halves = url.split("\\?", 2);
    return new JdbcUrl(
        halves[0] + "?user=" + user + (halves.length == 2 ? "&" + halves[1] : ""), password);
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  public Path home() {
    return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
  }

  /** Returns the lines of a client's settings, or none if there is no such file. */
  public static List<String> lines(Path file) {
    try {
      return Files.isRegularFile(file)
          ? new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").lines().toList()
          : List.of();
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ". Check its permissions.", e);
    }
  }

  /** Returns the address without its password. */
  @Override
  public String toString() {
    return text;
  }
}
