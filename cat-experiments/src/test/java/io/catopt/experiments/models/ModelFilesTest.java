package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The models of data on small files, against values that follow from their definitions. */
class ModelFilesTest {
  private static final String LIBSVM = "+1 1:2 3:-1\n-1 2:0.5\n+1\n";
  private static final double[] WEIGHTS = {0.5, 2, 3};

  /** The margins at those weights are −2, −1 and 0. */
  private static final double LOSS =
      Math.log1p(Math.exp(2)) + Math.log1p(Math.exp(1)) + Math.log(2) + (0.25 + 4 + 9) / 2;

  @TempDir Path folder;

  private Problem read(String spec, String text) throws IOException {
    return read(spec, Files.writeString(folder.resolve("data"), text));
  }

  private static Problem read(String spec, Path file) {
    return Catalog.load().problems().create(Spec.parse(spec).with("data", file.toString()));
  }

  private static void assertValue(Problem problem, double expected, double... x) {
    assertThat(problem.start()).hasSameSizeAs(x);
    assertThat(problem.objective().value(x)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LIBSVM,
        "1 1:2 3:-1\n0 2:0.5\n1\n",
        "2 1:2 3:-1\r\n1 2:5e-1 \r\n2 \r\n\r\n",
        "# made by a script\n1.0 0:2 2:-1 # the first\n-1.0\t1:.5\n1.0",
        "\uFEFF1 qid:7 3:-1 1:2\n-1 qid:7 2:0.5\n1 qid:8\n",
        "2 0 -1 1\n0 0.5 0 0\n0 0 0 1\n",
        "a;b;c;sick\n2;0;-1;yes\n0;0,5;0;no\n0;0;0;yes\n",
        ",a,b,c,y\n0,2,0,-1,True\n1,0,0.5,0,False\n2,0,0,0,True\n"
      })
  void examplesAreReadAsTheyCome(String text) throws IOException {
    assertValue(read("logistic", text), LOSS, WEIGHTS);
  }

  @Test
  void theyMayBePacked() throws IOException {
    Path packed = folder.resolve("examples.bz2");
    try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(packed))) {
      out.write(LIBSVM.getBytes(StandardCharsets.UTF_8));
    }
    assertValue(read("logistic", packed), LOSS, WEIGHTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1 2:0.5  | -1 2:0,5     | line 2: '0,5' is not a finite number
          -1 2:0.5  | -1 2:        | line 2: '' is not a finite number
          -1 2:0.5  | -1 2 0.5     | line 2: a feature is written as index:value
          -1 2:0.5  | -1 2:1 2:1   | line 2: feature 2 is given twice
          -1 2:0.5  | -1 -2:1      | line 2: a feature's index must be from 0
          -1 2:0.5  | -1 9999999999:1 | line 2: a feature's index must be from 0
          -1 2:0.5  | 2:0.5        | line 2: the line must start with a label
          -1 2:0.5  | 1,2 2:0.5    | line 2: '1,2' is not a finite number
          -1 2:0.5  | 0.3 2:0.5    | line 2: a class must be a whole number
          +1 1:2    | 7 1:2        | line 3: 1 is a third class
          """)
  void aBadLineIsNamed(String sound, String damaged, String message) {
    assertThatThrownBy(() -> read("logistic", LIBSVM.replace(sound, damaged)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aClassThatIsSpeltInTwoWaysIsNamed() throws IOException {
    String table = "a,kind\n1,oak\n2,ash\n3,oak\n4,%s\n";
    for (String slip : List.of("Oak", "oak.", "ｏａｋ")) {
      assertThatThrownBy(() -> read("softmax", table.formatted(slip)))
          .hasMessageContainingAll("'" + slip + "'", "'oak'", "look like one class");
    }
    assertThat(read("softmax", "a,kind\n1,a\n2,A\n3,a\n").start()).hasSize(4);
  }

  @Test
  void aGapInATableIsNamed() {
    for (String spec : List.of("softmax", "network", "gaussian-process", "denoise")) {
      assertThatThrownBy(() -> read(spec, "1,2,1\n3,,2\n5,6,1\n"))
          .hasMessageContaining("row 2, column 2: the value is missing");
    }
    assertThatThrownBy(() -> read("garch", "1 2\n3 4\n"))
        .hasMessageContaining("one column of returns");
  }

  @Test
  void softmaxHasWeightsAndAnInterceptForEachClass() throws IOException {
    double first = Math.log(Math.exp(2 * 1 + 2) + Math.exp(2 * 3 + 4)) - (2 * 3 + 4);
    double second = Math.log(Math.exp(-1 + 2) + Math.exp(-3 + 4)) - (-1 + 2);
    for (String text : List.of("2 7\n-1 5\n", "7 1:2\n5 1:-1\n")) {
      assertValue(read("softmax:lambda=0.1", text), first + second + 0.05 * 30, 1, 2, 3, 4);
    }
  }

  @Test
  void aNetworkHasItsWeightsByUnit() throws IOException {
    double error = Math.tanh(0.1 * 2 + 0.2) * 0.3 + Math.tanh(0.4 * 2 + 0.5) * 0.6 + 0.7 - 3;
    assertValue(
        read("network:units=2", "2 3\n"),
        error * error / 2 + 0.14,
        0.1,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7);
  }

  @Test
  void aGaussianProcessHasALengthScaleForEachFeature() throws IOException {
    double between = 4 * Math.exp(-(1.0 / 9 + 4.0 / 25) / 2);
    double determinant = 25 - between * between;
    assertValue(
        read("gaussian-process:scales=2", "0 0 1\n1 2 3\n"),
        ((5 + 5 * 9 - 2 * 3 * between) / determinant + Math.log(determinant)) / 2,
        Math.log(2),
        0,
        Math.log(3),
        Math.log(5));
  }

  @Test
  void theOtherModelsFollowTheirDefinitions() throws IOException {
    double next = 0.5 + 0.2 * 1 + 0.3 * 4;
    assertValue(
        read("garch", "1\n5\n"),
        (Math.log(4) + 0.25 + Math.log(next) + 25 / next) / 2,
        0,
        0.5,
        0.2,
        0.3);
    assertValue(read("denoise", "1 2\n3 4\n"), 0.5 + 0.1 * Math.sqrt(4 + 9 + 1e-4), 0, 2, 3, 4);
    double[] pair = {0, 0, 0, 0, Math.pow(2, 1.0 / 6), 0};
    assertValue(read("cluster", "0 0 0\n1 1 1\n"), -1, pair);
    assertThat(read("cluster:row=2", "0 0 0 1 1 1\n0 0 0 2 2 2\n").start()).endsWith(2, 2, 2);
  }
}
