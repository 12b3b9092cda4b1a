package org.rolandic.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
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
            "org.apiguardian..",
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
  void shouldSayOfEachPublicTypeWhetherUsersMayBuildOnIt() {
    classes()
        .that()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .and()
        .resideOutsideOfPackage("org.rolandic.bench..")
        .should()
        .beAnnotatedWith(API.class)
        .check(ALL);
  }

  @Test
  void shouldGiveNoTwoClassesOneNameUnlessBothAreReleased() {
    Map<String, Long> counts =
        ALL.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));

    assertThat(counts.keySet().stream().filter(name -> counts.get(name) > 1))
        .containsExactlyInAnyOrder("Timing");
  }

  @Test
  void shouldNamePackagesForConcepts() {
    noClasses().should().resideInAnyPackage("..util..", "..impl..").check(ALL);
  }
}
