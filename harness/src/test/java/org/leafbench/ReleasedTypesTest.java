package org.leafbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the part of the promise that japicmp takes for compatible. */
class ReleasedTypesTest {
  /** A program's exhaustive switch, or its record pattern, breaks when one of these grows. */
  @Test
  void recordsEnumsAndSealedTypesGainNoComponentConstantOrSubtype() throws Exception {
    List<String> closed = new ArrayList<>();
    try (Release release = new Release()) {
      for (String name : Release.classNames()) {
        Class<?> released = release.loadClass(name);
        if (isPromised(released) && !parts(released).isEmpty()) {
          closed.add(released.getSimpleName());
          assertThat(parts(Class.forName(name))).as(name).isEqualTo(parts(released));
        }
      }
    }
    assertThat(closed).contains("Report", "Flag", "SplitRule");
  }

  private static boolean isPromised(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers())
            && !type.getName().contains(".internal.")
            && isPromised(type.getEnclosingClass()));
  }

  private static List<String> parts(Class<?> type) {
    Object[] parts =
        type.isRecord()
            ? type.getRecordComponents()
            : type.isEnum() ? type.getEnumConstants() : type.getPermittedSubclasses();
    return parts == null ? List.of() : Arrays.stream(parts).map(Object::toString).toList();
  }
}
