package org.leafbench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.leafbench.policy.InnoDb;
import org.leafbench.policy.Postgres;
import org.leafbench.policy.Sqlite;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.leafbench");

  @Test
  void dataFlowsOneWay() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer :
        List.of(
            "workloads",
            "reports",
            "policy",
            "simulator",
            "theory",
            "engine",
            "run",
            "inspect",
            "explain",
            "bench",
            "cli")) {
      layers = layers.layer(layer).definedBy("org.leafbench." + layer + "..");
    }
    layers
        .whereLayer("workloads")
        .mayNotAccessAnyLayer()
        .whereLayer("reports")
        .mayOnlyAccessLayers("workloads")
        .whereLayer("policy")
        .mayOnlyAccessLayers("workloads")
        .whereLayer("simulator")
        .mayOnlyAccessLayers("workloads", "policy")
        .whereLayer("theory")
        .mayOnlyAccessLayers("workloads", "policy")
        .whereLayer("engine")
        .mayOnlyAccessLayers("workloads", "policy", "simulator")
        .whereLayer("inspect")
        .mayOnlyAccessLayers("workloads", "reports", "engine")
        .whereLayer("explain")
        .mayOnlyBeAccessedByLayers("run", "bench", "cli")
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void rulesSimulatorAndTheoryDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage("..policy..", "..simulator..", "..theory..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio..", "java.net..", "java.sql..", "io.micrometer..")
        .check(CLASSES);
  }

  @Test
  void twinsDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage("..engine.*.internal.twin", "..engine.*.internal.format")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio.file..", "java.nio.channels..", "java.net..", "java.sql..")
        .check(CLASSES);
  }

  @Test
  void aFormatImportsNothingAboveIt() {
    noClasses()
        .that()
        .resideInAPackage("..engine.*.internal.format")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.leafbench.engine..").and(resideOutsideOfPackage("..format")))
        .check(CLASSES);
  }

  /** A released type may need its internals and be needed by them, since it cannot move. */
  @Test
  void noTwoPackagesImportEachOtherUnlessOneIsReleased() {
    Set<List<String>> imports = new HashSet<>();
    for (JavaClass type : CLASSES) {
      type.getDirectDependenciesFromSelf()
          .forEach(
              each ->
                  imports.add(
                      List.of(
                          type.getPackageName(),
                          each.getTargetClass().getBaseComponentType().getPackageName())));
    }
    assertThat(imports)
        .filteredOn(pair -> pair.get(0).compareTo(pair.get(1)) < 0)
        .filteredOn(pair -> imports.contains(List.of(pair.get(1), pair.get(0))))
        .filteredOn(pair -> pair.get(0).contains(".internal") == pair.get(1).contains(".internal"))
        .isEmpty();
  }

  @Test
  void neitherExplainNorTheInsidesOfRunNeedRunsPublicTypes() {
    noClasses()
        .that()
        .resideInAnyPackage("org.leafbench.run.internal..", "org.leafbench.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.leafbench.run")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("org.leafbench.explain..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.leafbench.run..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("org.leafbench.run.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.leafbench.explain..")
        .check(CLASSES);
  }

  @Test
  void explainGoesFromReadingToAdvice() {
    List<String> steps =
        List.of(
            "thresholds",
            "keys",
            "reading",
            "traffic",
            "history",
            "cause",
            "cures",
            "advice",
            "plan");
    for (int step = 0; step < steps.size() - 1; step++) {
      noClasses()
          .that()
          .resideInAPackage("..explain.internal." + steps.get(step))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              steps.stream()
                  .skip(step + 1)
                  .map(later -> "..explain.internal." + later)
                  .toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void nothingOutsideAnEnginesFolderKnowsTheEngine() {
    for (String folder : List.of("h2", "sqlite", "postgres", "mariadb")) {
      String own = "org.leafbench.engine." + folder + "..";
      classes()
          .that()
          .resideInAPackage(own)
          .should()
          .onlyHaveDependentClassesThat()
          .resideInAPackage(own)
          .check(CLASSES);
    }
    Map.of("h2", "org.h2..", "sqlite", "org.sqlite..")
        .forEach(
            (folder, driver) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage("..engine." + folder + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(driver)
                    .check(CLASSES));
  }

  @Test
  void onlyTheRegistryOfTwinsAndTheEnginesKnowAnEnginesRule() {
    classes()
        .that()
        .belongToAnyOf(Postgres.class, InnoDb.class, Sqlite.class)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("org.leafbench.policy..", "org.leafbench.engine.*..")
        .check(CLASSES);
  }
}
