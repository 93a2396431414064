package org.leafbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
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
