package org.leafbench.engine.h2.internal.live;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** An old version of H2, from a jar that the build copies, apart from the bundled one. */
record OldH2(Driver driver) {
  private static final Map<String, OldH2> LOADED = new HashMap<>();

  static synchronized OldH2 of(String version) throws Exception {
    if (!LOADED.containsKey(version)) {
      Path jar = Path.of("target", "old-h2", "h2-" + version + ".jar");
      assumeTrue(Files.exists(jar), "Maven has not copied " + jar);
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
      Class<?> driver = loader.loadClass("org.h2.Driver");
      // It registers itself, and no other test may get it from DriverManager.
      driver.getMethod("unload").invoke(null);
      LOADED.put(version, new OldH2((Driver) driver.getConstructor().newInstance()));
    }
    return LOADED.get(version);
  }

  Connection connect(String url) throws SQLException {
    return driver.connect(url + ";TRACE_LEVEL_FILE=0;MAX_COMPACT_TIME=0", new Properties());
  }

  void execute(String url, String... statements) throws SQLException {
    try (Connection connection = connect(url)) {
      execute(connection, statements);
    }
  }

  static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Asks its own store how many leaves of a map hold each number of keys. */
  static Map<Integer, Long> leaves(Connection connection, String map) throws Exception {
    Object store = connection;
    for (String getter : List.of("getSession", "getDatabase", "getStore", "getMvStore")) {
      store = store.getClass().getMethod(getter).invoke(store);
    }
    Object tree = store.getClass().getMethod("openMap", String.class).invoke(store, map);
    Method root = tree.getClass().getMethod("getRootPage");
    Map<Integer, Long> leaves = new TreeMap<>();
    count(root.getReturnType(), root.invoke(tree), leaves);
    return leaves;
  }

  private static void count(Class<?> type, Object page, Map<Integer, Long> leaves)
      throws Exception {
    int children = (int) type.getMethod("getRawChildPageCount").invoke(page);
    if (children == 0) {
      leaves.merge((int) type.getMethod("getKeyCount").invoke(page), 1L, Long::sum);
    }
    for (int i = 0; i < children; i++) {
      count(type, type.getMethod("getChildPage", int.class).invoke(page, i), leaves);
    }
  }
}
