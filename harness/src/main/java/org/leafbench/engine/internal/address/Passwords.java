package org.leafbench.engine.internal.address;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The places in an address where a password can stand. People do not escape passwords, so each
 * pattern takes as much as could be one: too much is an error on connecting, too little a leak.
 */
public final class Passwords {
  private static final String NAME = "([\\w.-]*(?:password|passwd|pwd)\\w*)\\s*=";

  /** Parameters so well known that what follows an ampersand is surely one, and no password. */
  static final String KNOWN =
      "(?:(?:user|ssl[\\w-]*|\\w*timeout|currentSchema|options|application_?name|host|port|dbname"
          + "|[\\w.-]*(?:password|passwd|pwd)\\w*)=|ssl(?:&|$)|$)";

  /** A name and its value in a query, and whatever follows up to a well-known parameter. */
  public static final Pattern IN_QUERY =
      Pattern.compile("(?is)(?<=[?&])" + NAME + "(.*?)(?:&(?=" + KNOWN + ")|\\z)");

  /** A name and its value among settings that semicolons part. */
  public static final Pattern IN_SETTINGS =
      Pattern.compile("(?is);\\s*" + NAME + "(.*?)(?=(?<!\\\\);\\s*(?:[\\w. ]+=|$)|\\z)");

  public static final Pattern ELSEWHERE =
      Pattern.compile("(?is)(?<![\\w.-])" + NAME + "(?!\\*\\*\\*)(.+)");

  /** The user and the password before a host, up to the last {@code @}. */
  public static final Pattern LOGIN =
      Pattern.compile("(?s)(?<=://)([^/:?\\[]*)(?::(?!\\d+(?:[/,][^?@]*)?\\?\\w+=)(.*))?@");

  private Passwords() {}

  public static boolean standsBeforeHost(String url) {
    Matcher login = LOGIN.matcher(url);
    boolean server = url.matches("(?is)(jdbc:)?(postgres(ql)?|mysql|mariadb):(?!file:).*");
    return (login.find() && login.group(2) != null) || (server && Redaction.holdsPassword(url));
  }
}
