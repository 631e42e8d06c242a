package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Problem;
import io.catopt.problems.DataFile;
import io.catopt.problems.autodiff.TextFunction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as R, NIST and laboratories write them, and the expressions that come with them. */
class TablesTest {
  @TempDir Path folder;

  private static DataFile table(String text) {
    return DataFile.of(
        "the table",
        new ByteArrayInputStream(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns Σ (100 x + y). */
  private static double total(DataFile table) {
    Problem problem = table.sum("a*(100*x+y)").problem(new double[] {1});
    return problem.objective().value(problem.start());
  }

  /** Each has the rows (2, 3.5) and (1, 4), and ~ for a line end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"x\",\"y\"~\"1\",2,3.5~\"2\",1,4~",
        "\"x\",\"y\",\"note\"~\"1\",2,3.5,~\"2\",1,4,~",
        "\"x\";\"y\"~\"7\";2;3,5~\"3\";1;4~",
        "\"x\" \"y\"~\"1\" 2 3,5~\"2\" 1 4,0~",
        "\"x\"\t\"y\"~\"Mazda RX4\"\t2\t3.5~\"Valiant\"\t1\t4~",
        "x,y~1,2,3.5~2,1,4~",
        "x y~4 2 3.5~9 1 4~",
        "x,y~2,3.5,~1,4,~",
        "site,x,y~#1,2,3.5~A2,1,4~",
        "site,x,y~# 5 was lost~#1,2,3.5~#2,1,4~",
        "x,y~2,3.5~#7,7~1,4~",
        "Data:  1 Response (y = volume)~  y = b1*x + e~~Data:   y    x~  3.5E0  2E0~  4E0  1E0~",
        "x,y~2,3.5~TRUE,4~"
      })
  void theColumnsStayInTheirPlaces(String text) {
    assertThat(total(table(text))).isEqualTo(307.5);
  }

  @Test
  void decimalCommasBetweenCommasAreNotTakenForRowNames() {
    assertThatThrownBy(() -> total(table("x,y~1,3,5~2,4,1~")))
        .hasMessageContaining("decimal marks");
  }

  @Test
  void rowsWithMissingValuesAreLeftOutOnRequestAndCounted() throws IOException {
    Path file = folder.resolve("data.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("y,z\n1,NA\nNA,1\n,2\n4,3\n".getBytes(StandardCharsets.UTF_8));
    }
    Invocation.of("solve", "--expr", "(y-a)^2", "--data", file)
        .assertRefused("row 3", "--skip-missing");
    JsonNode fit =
        Invocation.of("solve", "--expr", "(y-a)^2", "--data", file, "--skip-missing", "--json")
            .json();
    assertThat(fit.get("x").get(0).asDouble()).isCloseTo(2.5, within(1e-9));
    assertThat(fit.get("note").asText())
        .contains("2 rows of y", "without 2 rows that lack a value");
  }

  @Test
  void variablesThatTheStartLeavesOutStartAtZero() throws IOException {
    JsonNode run =
        Invocation.of("solve", "--expr", "(m-2)^2+(s-3)^2", "--x0", "s=1", "--json").json();
    assertThat(run.get("variables").toString()).isEqualTo("[\"s\",\"m\"]");
    assertThat(run.get("start_f").asDouble()).isEqualTo(8);
    assertThat(run.get("note").asText()).contains("m started at 0");
    Invocation.of("solve", "--expr", "e^x", "--x0", "x=1").assertRefused("exp(x)");
  }

  /** The variable x is 3, and the one row has t = 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*((t<2)+2*(t<=2)+4*(t>2)+8*(t>=2)+16*(t==2)+32*(t!=2)) | 78 | 26
          ifelse(x>t, x^2, log(-x))                              | 9 | 6
          ifelse(t-2, log(-x), x^2)                              | 9 | 6
          t*gamma(x)                                             | 4 | 3.6911373403938685
          x*gamma(t-2.5)                                         | -10.634723105433096 | -3.5449077018110318
          x*exp[lbeta(t,3)+lfactorial(t+1)]                      | 1.5 | 0.5
          t*plogis(x-3)                                          | 1 | 0.5
          """)
  void conditionsAndTheFunctionsOfRWork(String text, double value, double slope) {
    double[] gradient = new double[1];
    Problem problem =
        TextFunction.sumOverRows(text, Map.of("t", new double[] {2})).problem(new double[] {3});
    assertThat(problem.objective().valueAndGradient(problem.start(), gradient))
        .isCloseTo(value, within(1e-12));
    assertThat(gradient[0]).isCloseTo(slope, within(1e-12));
  }

  @Test
  void aSumAndAChainOfComparisonsGetAdvice() {
    assertThatThrownBy(() -> TextFunction.parse("sum((y-a)^2)"))
        .hasMessageContaining("--data sums");
    assertThatThrownBy(() -> TextFunction.parse("0<x<1")).hasMessageContaining("cannot be chained");
  }
}
