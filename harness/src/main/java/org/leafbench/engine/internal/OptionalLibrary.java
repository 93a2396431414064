package org.leafbench.engine.internal;

import java.util.List;
import java.util.stream.Stream;
import org.leafbench.workloads.BadInputException;

/** The dependencies that Maven leaves out of a project that uses leafbench as a library. */
public enum OptionalLibrary {
  H2("com.h2database:h2", "org/h2/Driver"),
  SQLITE("org.xerial:sqlite-jdbc", "org/sqlite/JDBC"),
  POSTGRES("org.postgresql:postgresql", "org/postgresql/Driver"),
  MARIADB("org.mariadb.jdbc:mariadb-java-client", "org/mariadb/jdbc/Driver"),
  HIKARI("com.zaxxer:HikariCP", "com/zaxxer/hikari/HikariConfig"),
  ASM("org.ow2.asm:asm-tree", "org/objectweb/asm/tree/ClassNode");

  private final String artifact;
  private final String knownClass;

  OptionalLibrary(String artifact, String knownClass) {
    this.artifact = artifact;
    this.knownClass = knownClass;
  }

  /** Names all the artifacts that an engine needs and the class path lacks, in one error. */
  public static void require(String engine, OptionalLibrary... needed) {
    List<String> missing =
        Stream.of(needed)
            .filter(
                each -> OptionalLibrary.class.getResource("/" + each.knownClass + ".class") == null)
            .map(each -> each.artifact)
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "The engine "
              + engine
              + " needs "
              + String.join(" and ", missing)
              + ", which the class path lacks. Add "
              + (missing.size() == 1 ? "it" : "them")
              + " to your project's dependencies.");
    }
  }
}
