package io.catopt.problems.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTableTest {
  private static final String CLEAN = "1.5,-2,3.25\n4,,1234.5\n";

  @TempDir Path folder;

  private String read(byte[] bytes) throws IOException {
    return Arrays.deepToString(
        NumericTable.read(Table.read(Files.write(folder.resolve("t.csv"), bytes))));
  }

  private String read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF1.5,-2,3.25\r\n4,,1234.5",
        "1.5,-2,3.25\r4,NA,1234.5\r",
        "1,5;-2;3,25\n4;;1.234,5\n",
        "sep=;\n1.5;-2;3.25\n4;;1234.5\n",
        "1,5\t−2\t3,25\n4\t\t1 234,5\n",
        "  1.5  -2 3.25\n  4 nan 1.2345e3\n",
        "\"1,5\",\"-2\",\"3,25\"\n\"4\",\"\",\"1234,5\"\n",
        "Load; in MW, by day\n\na,b,c\n1.5, -2 ,3.25\n,,\n\n4,,\"1,234.5\"\n\n",
        "Load,,\n1.5,-2,3.25,\n4,,1234.5,\n",
        "# made by hand\n1.5,-2,3.25\n4,,1234.5\n",
        ",0,1,2\n0,1.5,-2,3.25\n1,4,,1234.5\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,3.25\n\"2\",4,NA,1234.5\n",
        "time,1,2,3\n0:15,1.5,-2,3.25\n0:30,4,,1234.5\n"
      })
  void readsTheSameNumbersHoweverTheyWereSaved(String text) throws IOException {
    assertThat(read(text)).isEqualTo("[[1.5, -2.0, 3.25], [4.0, NaN, 1234.5]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "UTF-32LE",
        "X-UTF-32BE-BOM",
        "windows-1252"
      })
  void readsEveryUsualEncoding(String encoding) throws IOException {
    assertThat(read(("Données\n" + CLEAN).getBytes(Charset.forName(encoding))))
        .isEqualTo(read(CLEAN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1,2/3,abc ! row 2, column 2: 'abc' is not a number",
        "1,abc/3,4 ! row 1, column 2",
        "abc,1.5 ! row 1, column 1",
        "1,2,3/4,5/6,7,8 ! row 2, column 3: the row ends",
        "1,2/3,4,5/6,7 ! row 2, column 3: the row has 3",
        "1,5;2,5/3.5;4,5 ! row 2, column 1: '3.5' does not use",
        "1.234;2/3;4 ! row 1, column 1: the mark",
        "1,2/3,1e999 ! too large",
        "a,b/c,d ! no numbers",
        "1,2/3,\"4 ! never closed",
        "0,1,2/1.5,2,3 ! column numbers"
      })
  void namesTheRowAndColumnOfADoubt(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatIsNotText() {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 0})).hasMessageContaining("workbook");
    assertThatThrownBy(() -> Table.read(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> Table.read(folder.resolve("absent"))).hasMessageContaining("no file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "#VALUE!", "#NAME?", "#####"})
  void aSpreadsheetErrorDoesNotMakeItsRowAComment(String error) {
    assertThatThrownBy(() -> read("1,2\n" + error + ",3\n4,5"))
        .hasMessageContaining("row 2, column 1");
  }
}
