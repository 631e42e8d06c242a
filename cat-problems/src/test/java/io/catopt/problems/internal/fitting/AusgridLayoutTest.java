package io.catopt.problems.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.problems.internal.text.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AusgridLayoutTest {
  private static final String FILE =
      """
      Zone substation load
      year,Zone Substation,Date,unit,0:15,0:30,0:45
      2021,Example,01MAY2020,MW,1.5,2.5,3.5
      2021,Example,02MAY2020,MW,4.5,,6.5

      2021,Example,03MAY2020,MW,7.5,8.5,9.5
      """;

  @TempDir Path folder;

  private AusgridLayout layout(String text) throws IOException {
    return AusgridLayout.detect(Table.read(Files.writeString(folder.resolve("load.csv"), text)))
        .orElseThrow();
  }

  @Test
  void takesAWindowWithADayInEachColumn() throws IOException {
    double[][] expected = {{4.5, 7.5}, {Double.NaN, 8.5}};
    assertThat(Arrays.deepToString(layout(FILE).window(2, 2, 2).cells()))
        .isEqualTo(Arrays.deepToString(expected));
    assertThat(
            Arrays.deepToString(
                layout(FILE.replace(',', ';').replace('.', ',').replace("0:15", "00:15:00"))
                    .window(2, 2, 2)
                    .cells()))
        .isEqualTo(Arrays.deepToString(expected));
  }

  @Test
  void explainsWhatDoesNotFit() {
    assertThatThrownBy(() -> layout(FILE).window(2, 30, 2)).hasMessageContaining("it has 3 days");
    assertThatThrownBy(() -> layout(FILE).window(1, 2, 48)).hasMessageContaining("end after 3");
    assertThatThrownBy(() -> layout(FILE.replace("8.5", "8,5")).window(1, 3, 2))
        .hasMessageContaining("row 6, column 8");
  }
}
