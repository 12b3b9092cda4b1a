package org.rolandic.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.rolandic");

  @Test
  void shouldUseOnlyTheModulesBelow() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.rolandic.core..")
        .layer("protocol")
        .definedBy("org.rolandic.protocol..")
        .layer("calibration")
        .definedBy("org.rolandic.calibration..")
        .layer("server")
        .definedBy("org.rolandic.server..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("protocol")
        .mayOnlyAccessLayers("core")
        .whereLayer("calibration")
        .mayOnlyAccessLayers("core")
        .check(ALL);
  }

  @Test
  void shouldHaveNoPackageCycles() {
    slices().matching("org.rolandic.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void shouldKeepCoreToTheJdkWithoutFilesSocketsOrThreads() {
    classes()
        .that()
        .resideInAPackage("org.rolandic.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.rolandic.core..",
            "java.lang",
            "java.lang.invoke",
            "java.lang.runtime",
            "java.math",
            "java.util",
            "java.util.function",
            "java.util.regex",
            "java.util.stream",
            "org.jspecify..",
            "")
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage("org.rolandic.core..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Thread.class)
        .check(ALL);
  }

  @ParameterizedTest
  @CsvSource({
    "org.nd4j..,org.rolandic.calibration..",
    "com.sun.jna..,org.rolandic.protocol.lsl",
    "io.javalin..,org.rolandic.server.web.."
  })
  void shouldKeepEachHeavyLibraryInItsPlace(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(ALL);
  }

  @Test
  void shouldNamePackagesForConcepts() {
    noClasses().should().resideInAnyPackage("..util..", "..impl..").check(ALL);
  }
}
