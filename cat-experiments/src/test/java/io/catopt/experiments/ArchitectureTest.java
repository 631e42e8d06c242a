package io.catopt.experiments;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.catopt.api.Result;
import io.catopt.api.subproblem.Certificate;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("io.catopt");

  private static final Pattern MODULE = Pattern.compile(".*/cat-([a-z]+)[/-].*");

  /** The only uses of another module's internal packages. */
  private static final Set<String> SHARED_INTERNALS =
      Set.of(
          "dense api.internal",
          "subproblem api.internal",
          "subproblem dense.internal",
          "core api.internal",
          "core api.internal.box",
          "autodiff api.internal",
          "autodiff api.internal.differences",
          "autodiff dense.internal",
          "sif api.internal.text",
          "sif autodiff.internal.code",
          "sif autodiff.internal.structure",
          "problems api.internal",
          "problems api.internal.text",
          "experiments api.internal",
          "experiments api.internal.watch",
          "experiments api.internal.text",
          "experiments problems.internal.text",
          "experiments api.internal.differences",
          "experiments baselines.internal.bridge",
          "experiments dense.internal");

  private static String moduleOf(JavaClass type) {
    Matcher found = MODULE.matcher(type.getSource().orElseThrow().getUri().toString());
    assertThat(found.matches()).as("%s", type).isTrue();
    return found.group(1);
  }

  private static Stream<JavaClass> usedBy(String module) {
    return CODE.stream()
        .filter(type -> moduleOf(type).equals(module))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(type -> !type.isPrimitive());
  }

  @ParameterizedTest
  @CsvSource({
    "api, '', ''",
    "core, api, ''",
    "dense, api, org.bytedeco org.slf4j com.sun.management",
    "subproblem, api dense, org.bytedeco org.slf4j com.sun.management",
    "baselines, api subproblem, ''",
    "autodiff, api dense, org.objectweb.asm org.apache.commons.numbers",
    "sif, api autodiff, org.objectweb.asm",
    "problems, api autodiff sif, org.nd4j org.apache.commons.compress org.apache.commons.csv"
        + " org.hipparchus",
    "testkit, api, org.junit net.jqwik org.assertj",
    "experiments, api dense core subproblem baselines autodiff problems, com.google.inject"
        + " jakarta.inject ch.qos.logback org.slf4j picocli com.fasterxml.jackson"
        + " org.apache.commons.csv org.hipparchus org.jfree org.apache.batik org.w3c com.samskivert"
        + " me.tongfei com.sun.management org.objectweb.asm org.apache.pdfbox de.rototor"
  })
  void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
    List<String> prefixes =
        List.of(("java javax org.jspecify io.catopt " + libraries).strip().split(" ", -1));
    assertThat(usedBy(module).map(JavaClass::getName).distinct())
        .isNotEmpty()
        .allMatch(name -> prefixes.stream().anyMatch(prefix -> name.startsWith(prefix + ".")));
    assertThat(
            usedBy(module)
                .filter(type -> type.getName().startsWith("io.catopt."))
                .map(ArchitectureTest::moduleOf)
                .distinct())
        .isSubsetOf((module + " " + modules).split(" ", -1));
  }

  @Test
  void internalPackagesAreSharedOnlyAsListed() {
    Set<String> found = new TreeSet<>();
    for (String module : CODE.stream().map(ArchitectureTest::moduleOf).collect(toSet())) {
      usedBy(module)
          .filter(type -> type.getName().matches("io\\.catopt\\..*\\.internal\\..*"))
          .filter(type -> !moduleOf(type).equals(module))
          .forEach(
              type ->
                  found.add(module + " " + type.getPackageName().substring("io.catopt.".length())));
    }
    assertThat(found).isNotEmpty().isSubsetOf(SHARED_INTERNALS);
  }

  @Test
  void noPackageIsInTwoModules() {
    assertThat(
            CODE.stream()
                .collect(
                    groupingBy(
                        JavaClass::getPackageName, mapping(ArchitectureTest::moduleOf, toSet()))))
        .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
  }

  @Test
  void packagesHaveNoCycles() {
    // The API's root names a run's certificate, and its factories make the differenced objectives.
    slices()
        .matching("io.catopt.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(Result.class, Certificate.class)
        .ignoreDependency(
            resideInAPackage("io.catopt.api"), resideInAPackage("..api.internal.differences"))
        .check(CODE);
  }

  @Test
  void nothingBelowRunCallsBackIntoIt() {
    noClasses()
        .that()
        .resideInAPackage("io.catopt.api.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.catopt.api.run")
        .check(CODE);
  }

  @Test
  void eigenSharesNoSolvingCode() {
    noClasses()
        .that()
        .haveSimpleName("EigenSession")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..direct..", "..krylov..")
        .check(CODE);
  }

  @Test
  void onlyTheKernelsTouchOpenBlas() {
    classes()
        .that()
        .resideInAnyPackage("io.catopt.subproblem..", "io.catopt.dense..")
        .and()
        .haveNameNotMatching(
            ".*(LapackKernel|ResidentMatrix.*|BlasKernels.*|BlasPanels|BlasThreads.*|\\$Binding|\\$Lapack)")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("org.bytedeco..")
        .check(CODE);
  }
}
