package io.catopt.api.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.InputException;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecTest {
  @Test
  void keepsCommasAndColonsInFileNames() {
    Spec spec = Spec.parse("completion: data=C:\\loads\\May, 2020.csv , rank=3");
    assertThat(spec.values())
        .containsExactly(Map.entry("data", "C:\\loads\\May, 2020.csv"), Map.entry("rank", "3"));
    assertThat(Spec.parse(spec.toString())).isEqualTo(spec);
    assertThat(Spec.parse("C:\\sif\\A.SIF:N=5").name()).isEqualTo("C:\\sif\\A.SIF");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cat:theta | key=value",
        "cat:theta= | key=value",
        ":a=1 | no name",
        "cat:a=1,a=2 | twice"
      })
  void explainsWhatIsMalformed(String text, String message) {
    assertThatThrownBy(() -> Spec.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "1f", "0x10", "1,5", "1e999", "2.5", "3e10"})
  void aWholeNumberIsNothingElse(String text) {
    assertThatThrownBy(() -> Parameter.integer("n", 1, Range.atLeast(0), "").parse(text))
        .hasMessageContaining("whole number");
  }

  @Property(tries = 300, seed = "5")
  void aFormattedNumberReadsBack(@ForAll long bits) {
    double value = Math.abs(Double.longBitsToDouble(bits));
    Assume.that(Double.isFinite(value));
    assertThat(Parameter.real("x", 0, Range.atLeast(0), "").parse(Parameter.format(value)))
        .isEqualTo(value);
  }
}
