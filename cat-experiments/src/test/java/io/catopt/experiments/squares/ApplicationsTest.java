package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Spec;
import io.catopt.problems.Suite;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplicationsTest {
  /** Two steps of 1 and a return of 2.3 share their error of 0.3, so f = 3 · 0.1²/2. */
  private static final String TRIANGLE =
      """
      EDGE_SE2 0 1 1 0 0 1 0 0 1 0 1
      EDGE_SE2 2 1 -1 0 0 1 0 0 1 0 1
      EDGE_SE2 0 2 2.3 0 0 1 0 0 1 0 1
      """;

  private static final String IDENTITY = " 1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0 0 1 0 1\n";

  /** An unturned camera with the focal length 2 sees the point at (1, 2), so f = (3² + 4²)/2. */
  private static final String SCENE = "1 1 1\n0 0 4 6\n0\n0\n0\n0\n0\n0\n2\n0\n0\n1\n2\n-2\n";

  @TempDir Path folder;

  private Problem read(String name, String text) throws IOException {
    return read(name, Files.writeString(folder.resolve("data"), text));
  }

  private static Problem read(String name, Path file) {
    return Catalog.load().problems().create(Spec.named(name).with("data", file.toString()));
  }

  private static Result solve(String solver, Problem problem) {
    return ResidualsTest.solver(solver).minimize(problem.objective(), problem.start());
  }

  @Test
  void twoMethodsAgreeOnEachProblemOfTheSuite() {
    for (Spec spec : Suite.named("applications").problems()) {
      Problem problem = Catalog.load().problems().create(spec);
      Result result = solve("cat2", problem);
      assertThat(result.converged()).as("%s: %s", spec, result).isTrue();
      // Where there are many minima, another method can only confirm the one that was found.
      boolean many = spec.name().equals("network") || spec.name().equals("cluster");
      String other = problem.objective().sumOfSquares().isPresent() ? "lm" : "lbfgs";
      assertThat(result.value())
          .as("%s", spec)
          .isCloseTo(
              solve(other, many ? Problem.of(problem::objective, result.point()) : problem).value(),
              withinPercentage(1e-6));
    }
    assertThat(solve("cat2", Catalog.load().problems().create("predator-prey")).point()[2])
        .isCloseTo(0.8, within(0.05));
  }

  @Test
  void aHeaderMayPutThePredatorsFirst() throws IOException {
    Problem plain = read("predator-prey", "30,4\n35,5\n");
    Problem turned = read("predator-prey", "Predators,Prey\n4,30\n5,35\n");
    assertThat(turned.objective().value(plain.start()))
        .isEqualTo(plain.objective().value(plain.start()));
  }

  @Test
  void aGraphIsReadWithAnyLineEndsAndWithoutVertices() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", " \n\n", " # a remark\n")) {
      Result result = solve("cat2", read("pose-graph", TRIANGLE.replace("\n", end)));
      assertThat(result.value()).isCloseTo(0.015, within(1e-12));
      assertThat(result.point()).containsExactly(new double[] {1.1, 0, 0, 2.2, 0, 0}, within(1e-7));
    }
    Problem held =
        read("pose-graph", TRIANGLE + "VERTEX_SE2 0 0 0 0\nVERTEX_SE2 2 2 0 0\nFIX 0 2\n");
    assertThat(solve("cat2", held).value()).isCloseTo(0.045, within(1e-12));
  }

  /** Each step goes 1 ahead and turns a quarter about z, and the second is given backwards. */
  @Test
  void aGraphInSpaceIsChainedEitherWay() throws IOException {
    Problem problem =
        read(
            "pose-graph",
            "EDGE_SE3:QUAT 0 1 1 0 0 0 0 1 1"
                + IDENTITY
                + "EDGE_SE3:QUAT 2 1 0 1 0 0 0 -1 1"
                + IDENTITY);
    double half = Math.sqrt(0.5);
    assertThat(problem.start())
        .containsExactly(
            new double[] {1, 0, 0, 0, 0, half, half, 1, 1, 0, 0, 0, 1, 0}, within(1e-15));
    assertThat(problem.objective().value(problem.start())).isCloseTo(0, within(1e-28));
  }

  @Test
  void aSceneIsReadPlainOrPacked() throws IOException {
    Path packed = folder.resolve("scene.txt.bz2");
    try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(packed))) {
      out.write(SCENE.getBytes(StandardCharsets.UTF_8));
    }
    for (Problem problem : List.of(read("bundle", SCENE), read("bundle", packed))) {
      assertThat(problem.objective().value(problem.start())).isEqualTo(12.5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pose-graph | EDGE_SE2 0 2 2.3 | EDGE_SE2_XY 0 2 2.3 | line 3: the record 'EDGE_SE2_XY'
          pose-graph | 2.3 0 0 1 0 0    | 2.3                 | line 3: EDGE_SE2 takes 12 words
          pose-graph | 2.3              | 2,3                 | line 3: '2,3' is not a finite number
          pose-graph | 2.3 0 0 1 0      | 2.3 0 0 1 2         | line 3: the information matrix
          pose-graph | SE2 2 1          | SE2 7 8             | line 2: pose 7 has no vertex
          bundle     | 1 1 1            | 1 2000000000 1      | line 14: the file ends after 16
          bundle     | 1 1 1            | 1 1 99999999999     | line 1: the number of observations
          bundle     | 0 0 4            | 0 1 4               | line 2: the point must be from 0 to 0
          bundle     | -2               | ''                  | line 13: the file ends after 15
          bundle     | -2               | -2 5                | line 14: the file goes on
          bundle     | -2               | nan                 | line 14: 'nan' is not a finite
          """)
  void aDamagedFileIsRefusedWithItsLine(String name, String sound, String damaged, String message) {
    String text = (name.equals("bundle") ? SCENE : TRIANGLE).replace(sound, damaged);
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static final class OwnBundle extends Declared<Problem> implements ProblemProvider {
    OwnBundle() {
      super(
          "bundle", "", List.of(), settings -> TextFunction.parse("x^2").problem(new double[] {7}));
    }
  }

  @Test
  void aPlugInKeepsItsName() {
    assertThat(Catalog.load().with(List.of(new OwnBundle())).problems().create("bundle").start())
        .containsExactly(7);
    assertThatThrownBy(() -> Catalog.load().with(List.of(new OwnBundle(), new OwnBundle())))
        .hasMessageContaining("two problems");
  }
}
