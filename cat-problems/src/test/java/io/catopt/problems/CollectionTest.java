package io.catopt.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Checks the reader against CUTEst's own values, which are expected beside the folder MASTSIF. */
@EnabledIfEnvironmentVariable(
    named = "MASTSIF",
    matches = ".+",
    disabledReason = "set MASTSIF to a folder of SIF files")
class CollectionTest {
  private final Path folder = Path.of(System.getenv("MASTSIF")).toAbsolutePath();

  private Path beside(String name) {
    assumeTrue(
        Files.exists(folder.resolveSibling(name)), "there is no " + name + " beside MASTSIF");
    return folder.resolveSibling(name);
  }

  private List<CSVRecord> table(String name) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(beside(name)), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyFileMatchesTheReferenceValues() throws IOException {
    List<CSVRecord> values = table("values.csv");
    return DynamicTest.stream(
        table("problems.csv").stream(),
        row -> row.get("problem"),
        row -> {
          SifFile file = SifFile.in(folder, row.get("problem")).ignoringBounds();
          for (Map.Entry<String, String> size :
              Spec.parse("p:" + row.get("parameters")).values().entrySet()) {
            file = file.with(size.getKey(), size.getValue());
          }
          Problem problem = file.load();
          assertThat(problem.start())
              .as(row.get("problem"))
              .hasSize(Integer.parseInt(row.get("n")));
          assertThat(
                  values.stream().filter(point -> point.get("problem").equals(row.get("problem"))))
              .hasSize(2)
              .allSatisfy(point -> compare(problem, point));
        });
  }

  private static void compare(Problem problem, CSVRecord expected) {
    double[] x = problem.start();
    if (expected.get("point").equals("shifted")) {
      Arrays.setAll(
          x, i -> x[i] * (1 + 0.01 * Math.sin(i + 1.0)) + 0.0001 * Math.cos(2.0 * (i + 1)));
    }
    double[] v = IntStream.rangeClosed(1, x.length).mapToDouble(Math::cos).toArray();
    double[] gradient = new double[x.length];
    double[] product = new double[x.length];
    Objective objective = problem.objective();
    Hessian hessian = objective.hessian(x);
    double value = objective.valueAndGradient(x, gradient);
    assertClose(expected, "f", value, value);
    assertClose(expected, "f", objective.value(x), value);
    assertClose(expected, "gradient_norm", Vectors.norm(gradient), Vectors.norm(gradient));
    assertClose(
        expected,
        "gradient_dot_v",
        Vectors.dot(gradient, v),
        Vectors.norm(gradient) * Vectors.norm(v));
    List<Hessian> forms = new ArrayList<>(List.of(hessian));
    hessian
        .sparse()
        .filter(form -> hessian.assemblyWork() < 2e7)
        .ifPresent(
            form -> {
              double[] entries = new double[form.pattern().entries()];
              form.assemble(entries);
              forms.add(Hessian.of(form.pattern(), entries));
            });
    for (Hessian form : forms) {
      form.multiply(v, product);
      assertClose(expected, "hv_norm", Vectors.norm(product), Vectors.norm(product));
      assertClose(
          expected, "v_dot_hv", Vectors.dot(product, v), Vectors.norm(product) * Vectors.norm(v));
    }
  }

  private static void assertClose(CSVRecord expected, String column, double actual, double scale) {
    assertThat(actual)
        .as("%s of %s at %s", column, expected.get("problem"), expected.get("point"))
        .isCloseTo(
            Double.parseDouble(expected.get(column)),
            within(Double.parseDouble(expected.get("tolerance")) * Math.max(1, Math.abs(scale))));
  }

  @Test
  void suitesHaveTheListedProblemsAndSizes() throws IOException {
    for (String suite : List.of("paper", "large", "more")) {
      assertThat(Suite.named(suite).problems())
          .isEqualTo(
              table("problems.csv").stream()
                  .filter(row -> row.get("suites").contains(suite))
                  .map(row -> Spec.parse(row.get("problem") + ":" + row.get("parameters")))
                  .toList());
    }
  }

  @Test
  void edgeCasesAreRefusedOrReduced() {
    Path edge = beside("edge");
    assertThatThrownBy(SifFile.in(edge, "HS21").ignoringBounds()::load)
        .hasMessageContaining("only unconstrained problems");
    assertThat(SifFile.in(edge, "HS1").load().objective().bounds().lower(1)).isEqualTo(-1.5);
    assertThat(SifFile.in(edge, "hs1").ignoringBounds().load().note()).isEqualTo("bounds ignored");
    assertThatThrownBy(SifFile.in(edge, "SIMPLEU")::load)
        .hasMessageMatching(".*SIMPLEU.SIF, line \\d+: the integer parameter '1' is not defined");
    Problem reduced = SifFile.in(edge, "DECONVU").load();
    assertThat(reduced.start()).hasSize(51);
    assertThat(DerivativeCheck.of(reduced.objective(), reduced.start()).passed()).isTrue();
  }

  /** CUTEst reads literals such as 0.1 in single precision, which four of these files show. */
  @TestFactory
  Stream<DynamicTest> everyBoundedFileMatchesTheReferenceValues() throws IOException {
    List<CSVRecord> rows = table("bounded/problems.csv");
    assertThat(Suite.named("bounded").problems())
        .extracting(Spec::name)
        .isEqualTo(rows.stream().map(row -> row.get("problem")).toList());
    return DynamicTest.stream(
        rows.stream(),
        row -> row.get("problem"),
        row -> {
          Problem problem = SifFile.in(beside("bounded/sif"), row.get("problem")).load();
          Objective objective = problem.objective();
          double[] x = objective.bounds().project(problem.start());
          double[] gradient = new double[x.length];
          double value = objective.valueAndGradient(x, gradient);
          double norm = objective.bounds().stationarity(x, gradient);
          double tolerance =
              row.get("problem").matches("HIMMELP1|HS110|MAXLIKA|TRIGON2B") ? 2e-6 : 1e-9;
          assertThat(x)
              .hasSize(Integer.parseInt(row.get("n")) - Integer.parseInt(row.get("fixed")));
          assertThat(objective.bounds().count()).isEqualTo(Integer.parseInt(row.get("bounded")));
          assertThat(value)
              .isCloseTo(
                  Double.parseDouble(row.get("f")),
                  within(tolerance * Math.max(1, Math.abs(value))));
          assertThat(norm)
              .isCloseTo(
                  Double.parseDouble(row.get("projected_gradient_norm")),
                  within(tolerance * Math.max(1, norm)));
        });
  }
}
