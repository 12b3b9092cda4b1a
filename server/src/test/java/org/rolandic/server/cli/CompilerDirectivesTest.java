package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompilerDirectivesTest {
  @Test
  void shouldNameOnlyCodeThatExists() {
    List<String> methods =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.rolandic.protocol", "org.rolandic.server")
                .stream()
                .flatMap(type -> type.getMethods().stream())
                .map(
                    method ->
                        method.getOwner().getName().replace('.', '/') + "." + method.getName())
                .toList();

    assertThat(CompilerDirectives.PER_SAMPLE_CODE)
        .allSatisfy(
            pattern -> {
              String expression = pattern.replace(".", "\\.").replace("*", ".*");
              assertThat(methods.stream().anyMatch(method -> method.matches(expression)))
                  .as(pattern)
                  .isTrue();
            });
  }
}
