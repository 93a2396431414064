package org.leafbench.engine.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.address.Redaction;
import org.leafbench.workloads.BadInputException;

/** Finds the engine whose address a user gave. */
public final class Addresses {
  private Addresses() {}

  /** Returns the address as a JDBC URL, of the first of the engines that takes it, if any does. */
  public static Optional<JdbcUrl> locate(
      String text, List<Engine> engines, Map<String, String> environment) {
    Optional<JdbcUrl> found =
        Address.parse(text, environment)
            .flatMap(
                address ->
                    engines.stream()
                        .sorted(
                            Comparator.comparing(engine -> !text.startsWith(engine.name() + ":")))
                        .flatMap(engine -> CapableEngine.of(engine).locate(address).stream())
                        .findFirst());
    return found.isEmpty() && text.startsWith("jdbc:")
        ? Optional.of(new JdbcUrl(text, environment.get(JdbcUrl.PASSWORD_VARIABLE)))
        : found;
  }

  /** Says why no engine takes an address. */
  public static BadInputException unknown(String text, List<Engine> engines) {
    List<String> servers =
        engines.stream()
            .filter(
                engine ->
                    engine.flags().contains(Engine.Flag.URL)
                        && CapableEngine.of(engine).typed().isPresent())
            .map(engine -> engine.name() + "://")
            .toList();
    return new BadInputException(
        text.contains("://") && !text.startsWith("file:")
            ? "No engine takes the address "
                + Redaction.hide(text)
                + ". It must begin with jdbc: or one of: "
                + String.join(" ", servers)
            : "'"
                + text
                + "' is no database file that leafbench knows by its first bytes, or is encrypted"
                + " or compressed.");
  }
}
