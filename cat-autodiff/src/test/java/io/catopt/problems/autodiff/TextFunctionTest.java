package io.catopt.problems.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFunctionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x^2;-9",
        "2^x^2;512",
        "x**-1*6;2",
        "12/x/2;2",
        "1-x-1;-3",
        "max(x, 4)+min(x,1);5",
        "cos(pi*x);-1",
        "2 × x − .5e1;1",
        "ln(exp(x));3",
        "cos(PI*x)+cos(Pi*x)+cos(𝜋*x);-3",
        "x²-2*x;3",
        "-(x+1)⁻¹;-0.25",
        "2¹⁰/x*3;1024",
        "(x–1)^2 — 1 ‐ 1e−1;2.9",
        "x⋅4÷2∗xˆ2;54",
        "（x＋1）\u200B*2;8",
        "[x+1]^{2};16",
        "√(x+1)*√4;4",
        "np.sqrt(x+1)*Math.cos(math.pi)+np.log(np.e);-1",
        "Abs(x)*SQRT(4)+arctan(0);6",
        "x.^2 .* x./9;3",
        "max(1, x, 2)+min(5, 4, x);6"
      })
  void followsTheUsualPrecedence(String text, double value) {
    assertThat(
            TextFunction.parse(text).problem(Map.of("x", 3.0)).objective().value(new double[] {3}))
        .isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2x;1;write products with *",
        "(x+1;4;expected ')'",
        "x+*2;2;expected a number",
        "x);1;closes nothing",
        "1+sinn(x);2;'sin'",
        "max(x);5;expected ','",
        "(2x-1)^2;2;write products with *",
        "exp(2 x);6;write products with *",
        "max(2x,1);5;write products with *",
        "(x+1)(x-1);5;write products with *",
        "1+x(x+1);2;write products with *",
        "(x[1]-1)^2;2;name them x1, x2",
        "x[1];1;name them x1, x2",
        "(x-1,5)^2;4;decimals with a point",
        "log(x,2);5;takes one argument",
        "(x+1];4;expected ')'",
        "eˣ;1;write this power with ^",
        "sin²(x);3;sin(x)^2",
        "Exp[x);5;expected ']'",
        "1+|x|;2;abs(x)",
        "y=x^2;1;only the function to minimise",
        "\\sqrt{x};0;LaTeX"
      })
  void putsACaretUnderTheFault(String text, int column, String message) {
    assertThatThrownBy(() -> TextFunction.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(column) + "^");
  }

  @Test
  void limitsNestingButNotLength() {
    for (String opening : List.of("(", "-", "sin(", "x^")) {
      assertThatThrownBy(() -> TextFunction.parse(opening.repeat(100_000) + "x"))
          .hasMessageContaining("nested deeper");
    }
    assertThat(
            TextFunction.parse("x+".repeat(50_000) + "x")
                .problem(Map.of("x", 1.0))
                .objective()
                .value(new double[] {1}))
        .isEqualTo(50_001);
  }

  @Test
  void onlyAMapWithAnOrderDecidesTheOrderOfX() {
    TextFunction function = TextFunction.parse("d+c+b+a");
    Map<String, Double> start = Map.of("a", 1.0, "b", 2.0, "c", 3.0, "d", 4.0);
    for (Map<String, Double> unordered : List.of(start, new HashMap<>(start))) {
      assertThat(function.problem(unordered).start()).containsExactly(4, 3, 2, 1);
    }
    Map<String, Double> linked = new LinkedHashMap<>();
    List.of("b", "d", "a", "c").forEach(name -> linked.put(name, start.get(name)));
    for (Map<String, Double> ordered : List.of(linked, Collections.unmodifiableMap(linked))) {
      Problem problem = function.problem(ordered);
      assertThat(problem.start()).containsExactly(2, 4, 1, 3);
      assertThat(problem.byName(problem.start())).containsExactlyEntriesOf(linked);
    }
  }

  @Test
  void aSubscriptIsPartOfANameAndPiIsNone() {
    TextFunction function = TextFunction.parse("x₁²+π1*PI");
    assertThat(function.variables()).containsExactly("x₁", "π1");
    assertThatThrownBy(() -> function.problem(Map.of("PI", 1.0))).hasMessageContaining("constant");
  }

  @Test
  void needsAStartForExactlyItsVariables() {
    TextFunction function = TextFunction.parse("rate*y");
    assertThatThrownBy(() -> function.problem(Map.of("rate", 1.0)))
        .hasMessageContaining("no value for y");
    assertThatThrownBy(() -> function.problem(Map.of("rat", 1.0, "y", 1.0)))
        .hasMessageContaining("did you mean rate");
  }
}
