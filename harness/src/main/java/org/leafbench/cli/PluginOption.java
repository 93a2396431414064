package org.leafbench.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import org.leafbench.engine.Engine;
import org.leafbench.policy.Policy;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine.Option;

/** The flag that adds engines and split rules from outside jars. */
final class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Add the engines and split rules in a jar. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  Catalog catalog() {
    if (jars.isEmpty()) {
      return Catalog.standard();
    }
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(PluginOption::locate).toArray(URL[]::new),
            Catalog.class.getClassLoader());
    // Worker threads inherit it, and HikariCP finds a plug-in's JDBC driver through it.
    Thread.currentThread().setContextClassLoader(loader);
    Catalog catalog;
    try {
      catalog = new Catalog(loader);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "A --plugin cannot be loaded: "
              + e.getMessage()
              + ". Build it against this leafbench, for Java "
              + Runtime.version().feature()
              + " or older.",
          e);
    }
    if (catalog.size() == Catalog.standard().size()) {
      throw new BadInputException(
          "--plugin adds no engine or rule. The jar must name them in META-INF/services/"
              + Engine.class.getName()
              + " or "
              + Policy.class.getName()
              + ".");
    }
    return catalog;
  }

  private static URL locate(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new BadInputException(
          "--plugin "
              + jar
              + (Files.exists(jar) ? " is not a jar." : " does not exist.")
              + " Name a jar file.",
          e);
    }
  }
}
