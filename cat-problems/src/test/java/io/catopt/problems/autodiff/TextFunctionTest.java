package io.catopt.problems.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.InputException;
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
        "ln(exp(x));3"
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
        "max(x);5;expected ','"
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
  void needsAStartForExactlyItsVariables() {
    TextFunction function = TextFunction.parse("rate*y");
    assertThatThrownBy(() -> function.problem(Map.of("rate", 1.0)))
        .hasMessageContaining("no value for y");
    assertThatThrownBy(() -> function.problem(Map.of("rat", 1.0, "y", 1.0)))
        .hasMessageContaining("did you mean rate");
  }
}
