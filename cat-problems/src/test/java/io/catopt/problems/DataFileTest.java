package io.catopt.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a slash ends a line. */
class DataFileTest {
  @TempDir Path folder;

  private TextFunction sum(String term, String table) throws IOException {
    return DataFile.sumOverRows(
        term, Files.writeString(folder.resolve("data.csv"), table.replace('/', '\n')));
  }

  private double valueAtOne(String term, String table) throws IOException {
    Problem problem = sum(term, table).problem(new double[] {1});
    return problem.objective().value(problem.start());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y/1.5,2/3,-4/0.25,8",
        "\uFEFFy;x\r/2;1,5\r/-4;3\r/8;0,25\r/",
        "Yield of plot 7//Exported,2024/x,y/1.5,2/3,-4/0.25,8",
        "site,x,when,y,remark/a,1.5,2024-01-02,2,\"wet, cold\"/y,3,,-4/x,0.25,NA,8,",
        "\"\",\"x\",\"y\"/\"1\",1.5,2/\"2\",3,-4/\"3\",0.25,8",
        "\"x\" \"y\"/\"1\" 1.5 2/\"2\" 3 -4/\"3\" 0.25 8",
        "# from the bench/# x y/1.5e+00 2/3 -4/2.5e-01 8",
        "```csv/X,Y/1.5,2/3,-4/0.25,8/```",
        "#,x,y/1,1.5,2/2,3,-4/3,0.25,8",
        "x,y/(s),(m)/1.5,2/3,-4/0.25,8",
        "x,y/1.5,2/x,y/3,-4/0.25,8",
        "x,y,2020,z,z/1.5,2,1,1,1/3,-4,1,1,1/0.25,8,1,1,1",
        "site,x,y/a,1.5,2/b,3,-4/c,0.25,8/Total,4.75,6/Mean,1.58,2/Source: our survey",
        "kind,x,y/mean,1.5,2/max,3,-4/mean,0.25,8"
      })
  void readsTheSameRowsHoweverTheyWereSaved(String table) throws IOException {
    assertThat(valueAtOne("a*x*y", table)).isEqualTo(1.5 * 2 - 3 * 4 + 0.25 * 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "a*x*y ! x,y/1,2/3,/5,6 ! row 3, column 2: the value of y is missing",
        "a*x*y ! x,y/1,2/NA,4 ! row 3, column 1: the value of x is missing",
        "a*x*y ! x,y/1,2/3,high ! row 3, column 2: 'high' under y is not a number",
        "a*x*y ! x,y/1,2/Total,2 3/3,4 ! row 3, column 1",
        "a*x*y ! x,y,z/1,2,3/4,5/6,7,8 ! row 3, column 3: the row ends",
        "a*x*y ! x,y/1,5,2/2,5,3 ! row 2, column 3: the row has 3 cells",
        "a*x*y ! x,y,x/1,2,3 ! column 1 is called x too",
        "a*x*y ! 1,2/3,4 ! no header",
        "a*x*y ! x,y ! no rows",
        "a*x*y ! u,v/1,2 ! names no column of the data. The columns are u, v",
        "x*y ! x,y/1,2 ! no variable",
        "a*x*y ! X,y/1,2 ! no column x; did you mean X?",
        "a*dose*y ! Dose (mg),y/1,2 ! did you mean Dose_mg?",
        "a*wieght*y ! weight,y/1,2 ! did you mean weight?",
        "a*pi*y ! pi,y/1,2 ! pi is both a column and the constant",
        "a*x*y ! s,x,y/a,1,2/Subtotal,1,2/b,3,4 ! row 3, column 1: 'Subtotal' seems to sum up",
        "a*x*y ! s,x,y/a,1,2/b,3,4/,4,6 ! row 4, column 1: the row holds the sums"
      })
  void namesTheRowOrTheNameAtFault(String term, String table, String message) {
    assertThatThrownBy(() -> sum(term, table).problem(new double[] {1}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aColumnMayHaveTheNameOfAFunctionOrOfEulersNumber() throws IOException {
    assertThat(valueAtOne("a*max(e, max)*exp", "e,max,exp/2,3,5")).isEqualTo(15);
    assertThat(valueAtOne("a*y*Math.PI", "pi,y/2,1")).isEqualTo(Math.PI);
    assertThat(valueAtOne("a*Sepal_Length*dose_mg", "Sepal.Length,dose (mg)/2,3")).isEqualTo(6);
  }

  @Test
  void aStartByNameSaysWhatIsAVariable() throws IOException {
    TextFunction function = sum("k*y", "K,y/2,3");
    assertThat(function.problem(Map.of("k", 1.0)).variables()).containsExactly("k");
    assertThatThrownBy(() -> function.problem(Map.of("k", 1.0, "y", 1.0)))
        .hasMessageContaining("y is both a column of the data and a variable");
  }

  @Test
  void theNoteSaysWhatWasSummedAndWhatWasNot() throws IOException {
    assertThat(sum("a*y+b", "site,y/p,1/q,2/Total,3").problem(new double[2]).note())
        .isEqualTo("in a, b; summed over 2 rows of y, without the total or note in row 4");
  }
}
