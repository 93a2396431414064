package org.leafbench.engine.internal.address;

import java.util.Optional;
import org.leafbench.engine.JdbcUrl;

/** An engine that takes addresses as its own clients do, and not only JDBC URLs. */
public interface Addressable {
  /** Returns the address as this engine's URL, with what it lacks filled in, if it is its own. */
  Optional<JdbcUrl> locate(Address address);
}
