package io.catopt.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.catopt");

  @ParameterizedTest
  @CsvSource({
    "api, ''",
    "core, ''",
    "subproblem, org.nd4j org.bytedeco org.slf4j",
    "baselines, io.catopt.subproblem",
    "problems, org.nd4j org.slf4j org.apache.commons.csv org.apache.commons.numbers org.hipparchus"
        + " org.objectweb.asm"
  })
  void aLibraryUsesOnlyWhatItsModuleMay(String module, String more) {
    String[] allowed =
        Stream.of(
                ("java org.jspecify io.catopt.api io.catopt." + module + " " + more)
                    .strip()
                    .split(" ", -1))
            .map(p -> p + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("io.catopt." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(CODE);
  }

  @Test
  void eigenSharesNoSolvingCode() {
    noClasses()
        .that()
        .haveSimpleName("EigenSession")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..direct..")
        .check(CODE);
  }

  @Test
  void builtInMethodsUseNothingThatAPlugInCannot() {
    noClasses()
        .that()
        .resideInAnyPackage("io.catopt.core..", "io.catopt.baselines..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.catopt.subproblem.internal..")
        .check(CODE);
  }
}
