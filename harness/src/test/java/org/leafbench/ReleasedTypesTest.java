package org.leafbench;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Holds today's public types against each release's. */
class ReleasedTypesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.leafbench.Release#all")
  void noReleasedTypeOrMemberHasGoneOrChanged(Release release) throws IOException {
    PublicTypes released = PublicTypes.of(release);

    assertThat(breaks(released, released.today())).isEmpty();
  }

  @Test
  void eachKindOfBreakIsFound() throws IOException {
    PublicTypes released = PublicTypes.of(new Release("bbf6dc4"));
    PublicTypes broken = released.today();
    int isAbstract = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    broken.types.remove("org/leafbench/run/Reproduction");
    type(broken, "run/Planner").methods.removeIf(method -> method.name.equals("keyDesigns"));
    type(broken, "policy/Policy").visitMethod(isAbstract, "more", "()V", null, null);
    type(broken, "reports/Report").visitRecordComponent("more", "I", null);
    type(broken, "engine/Engine$Flag").visitField(Opcodes.ACC_ENUM, "MORE", "I", null, null);
    type(broken, "policy/SplitRule").visitPermittedSubclass("org/leafbench/policy/Even");

    assertThat(String.join("\n", breaks(released, broken)))
        .contains(
            "Reproduction: CLASS_REMOVED",
            "Planner.keyDesigns: METHOD_REMOVED",
            "Policy.more: METHOD_ADDED_TO_INTERFACE",
            "Report: its parts",
            "Flag: its parts",
            "SplitRule: its parts");
  }

  @Test
  void typesThatOnlyLeakedAreNotHeld() throws IOException {
    PublicTypes released = PublicTypes.of(new Release("bbf6dc4"));

    assertThat(released.types.keySet())
        .contains("org/leafbench/workloads/Trace")
        .doesNotContain("org/leafbench/run/TreeSource$Real", "org/leafbench/run/Cell");
    for (ClassNode type : released.types.values()) {
      assertThat(type.name + type.superName + type.interfaces).doesNotContain("/internal/");
      assertThat(type.methods).as(type.name).noneMatch(each -> each.desc.contains("/internal/"));
    }
  }

  private static ClassNode type(PublicTypes all, String name) {
    return all.types.get("org/leafbench/" + name);
  }

  private List<String> breaks(PublicTypes released, PublicTypes today) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    JApiCmpArchive before = archive("before.jar", released);
    JApiCmpArchive after = archive("after.jar", today);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(List.of(folder.resolve("before.jar").toString()));
    options.setNewClassPath(List.of(folder.resolve("after.jar").toString()));
    options.setNoAnnotations(true);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type : new JarArchiveComparator(options).compare(before, after)) {
      String name = type.getFullyQualifiedName();
      Stream.of(List.of(type, type.getSuperclass()), type.getInterfaces(), type.getConstructors())
          .flatMap(List::stream)
          .forEach(part -> add(breaks, name, (JApiCompatibility) part));
      type.getMethods().forEach(method -> add(breaks, name + "." + method.getName(), method));
      type.getFields().forEach(field -> add(breaks, name + "." + field.getName(), field));
    }
    // japicmp allows these, but they break a program's exhaustive switch or record pattern.
    for (String name : released.types.keySet()) {
      if (today.types.containsKey(name) && !today.parts(name).equals(released.parts(name))) {
        breaks.add(
            name + ": its parts were " + released.parts(name) + ", are " + today.parts(name));
      }
    }
    return breaks;
  }

  private JApiCmpArchive archive(String name, PublicTypes types) throws IOException {
    return new JApiCmpArchive(Files.write(folder.resolve(name), types.jar()).toFile(), "0.0.0");
  }

  private static void add(List<String> breaks, String name, JApiCompatibility part) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }
}
