package io.catopt.sif.internal.cards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.sif.SifReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SifReaderTest {
  /** The sample, from its mathematics. */
  private static double sample(double[] x) {
    double sum = 2 * x[0] + 2 + 3 * (2 * x[0] + 2) + x[1] - 1 + 2 * x[0] * x[0] + x[0] * x[1];
    for (int i = 0; i + 1 < x.length; i++) {
      sum += 4 * Math.pow(x[i + 1] - 1 + (i + 1) * (x[i] - 2) * Math.abs(x[i] - 2), 2);
    }
    return sum;
  }

  /** From 40 variables the groups are merged into one formula; below they are general. */
  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void readsTheSampleAtAnySize(int n) {
    Problem problem =
        SifCompiler.read("T.SIF", Sif.SAMPLE, Map.of("n", "" + n, "W", "-1d0"), false);
    assertThat(problem.start()).hasSize(n).startsWith(-1, 1.5);
    assertThat(problem.note()).isEqualTo("1 fixed variables held");
    double[] x = new SplittableRandom(n).doubles(n, 0, 4).toArray();
    assertThat(problem.objective().value(x)).isCloseTo(sample(x), withinPercentage(1e-11));
    DerivativeCheck check = DerivativeCheck.of(problem.objective(), x);
    assertThat(check.passed()).as("%s", check).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
  void howTheFileWasSavedChangesNothing(String encoding, @TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("sample.sif"),
        (encoding.equals("UTF-8") ? "\uFEFF" : "") + Sif.SAMPLE.replace("\n", "  \r\n"),
        Charset.forName(encoding));
    Path file = folder.resolve("sample.sif");
    Problem problem = SifReader.read(file);
    assertThat(Sif.valueAtStart(problem)).isEqualTo(sample(problem.start()));
    assertThatThrownBy(() -> SifReader.read(file, Map.of("M", "4"), false))
        .hasMessageContaining("unknown parameter 'M'")
        .hasMessageContaining("N, W");
    assertThatThrownBy(() -> SifReader.read(file, Map.of("N", "2.5"), false))
        .hasMessageContaining("whole number");
  }

  @Test
  void readsFreeFormatAndColumnWiseInput() {
    Problem problem =
        Sif.read(
"""
NAME
FREE FORMAT
GROUPS;N G $ a remark
VARIABLES;_X G 3.0;_Y G -1
BOUNDS;FR B 'DEFAULT'
START POINT;V S X 2 Y 1
QMATRIX;_X Y 4
ENDATA
""");
    assertThat(Sif.valueAtStart(problem)).isEqualTo(6 - 1 + 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "7/2*X ; 6",
        "7/2.*X ; 7",
        "-X**2 ; -4",
        "2**3**2 ; 512",
        "X**-1 + 2**(-1) ; 0.5",
        "X*-3 - -1 ; -5",
        "(-X)**3 ; -8",
        "1 0.5D-1*x ; 2.1",
        "MOD(-7,3) + MOD(7.5,X) ; 0.5",
        "SIGN(3.,-X) + NINT(2.5) + INT(-X/3) ; 0",
        "MAX(1.,X,3.) + DIM(X,5.) + AMIN1(X,1.) ; 4",
        "DBLE(5)/2 + ABS(-5)/2 ; 4.5",
        "ATAN2(0.,X) + DLOG10(50*X) + DSQRT(8*X) ; 6"
      })
  void followsFortransRulesForExpressions(String expression, double expected) {
    assertThat(Sif.valueAtStart(Sif.read(Sif.oneElement("", "F|||" + expression, ""))))
        .isCloseTo(expected, within(1e-14));
  }

  @Test
  void followsThemForLogicalsAndIntegerTemporaries() {
    String cards =
        "A|K||X*1.9\nA|L||1.EQ.2.OR..NOT.X.GT.3.AND.K.GE.3\nI|L|K|K/2\nE|L|K|100\nF|||K*X";
    assertThat(Sif.valueAtStart(Sif.read(Sif.oneElement("I|K\nL|L", cards, "")))).isEqualTo(2);
  }

  @Test
  void splitsAFormulaThatIsTooLongForOneMethod() {
    Problem problem =
        Sif.read(
            Sif.oneElement(
                "R|S", "A|S||X\n" + "A|S||SIN(S)*0.5 + X*0.25\n".repeat(700) + "F|||S*S", ""));
    double fixedPoint =
        DoubleStream.iterate(2, s -> Math.sin(s) * 0.5 + 0.5).skip(700).findFirst().orElseThrow();
    assertThat(Sif.valueAtStart(problem)).isCloseTo(fixedPoint * fixedPoint, within(1e-14));
    assertThat(DerivativeCheck.of(problem.objective(), problem.start()).passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "N|T|X1|2.0|C|1.0 ; E|T|X1|2.0 ; line 19: 'T' is a constraint, and only unconstrained",
        "FR|B|'DEFAULT' ; UP|B|X1|-1.0 ; X1",
        "IA|J|I|1 ; IA|J|Q|1 ; line 16: the integer parameter 'Q' is not defined",
        "IA|J|I|1 ; IA|J|I|5 ; line 17: the variable 'X7' is not defined",
        "IE|-1||-1 ; IE|-1||0 ; increment is 0",
        "IE|1||1 ; IE|1||one ; line 5: 'one' in columns 25 to 36",
        "OD|I ; * ; line 14: this loop is not closed",
        "CONSTANTS ; CONSTANS ; did you mean CONSTANTS",
        "ZV|E(I)|B||C ; * ; never given its B",
        "XP|G(I)|K|2.0 ; * ; never given its K",
        "F|||V ** INT(K) ; * ; no F card",
        "H|U|U|S ; H|U|U|Z ; Z is not a variable",
        "H|U|U|S ; H|U|U|S*(1 ; expected ')'",
        "H|U|U|S ; H|U|U|NEG+1 ; logical value",
        "H|U|U|S ; H|U|U|EXIT(0) ; EXIT is not an array, a mathematical intrinsic",
        "H|U|U|S ; H|U|U|java.lang.System.exit(0) ; expected the end",
        "IE|N||3|$-PARAMETER ; IE|N||2000000000 ; limit of 500,000,000 cards",
        "IE|N||3|$-PARAMETER ; IE|N||20000000 ; limit of 10,000,000 variables"
      })
  void namesTheLineAndTheCause(String card, String replacement, String message) {
    String damaged = Sif.SAMPLE.replace(Sif.text(card), Sif.text(replacement));
    assertThatThrownBy(() -> Sif.read(damaged))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("T.SIF")
        .hasMessageContaining(message);
  }

  @Test
  void refusesEndlessNestedLoopsFromTheirFirstPasses() {
    String loops =
"""
NAME
IE|1||1
IE|N||100000
VARIABLES
DO|I|1||N
DO|J|1||N
DO|K|1||N
I=|L|K
ND
ENDATA\
""";
    assertThatThrownBy(() -> Sif.read(Sif.text(loops))).hasMessageContaining("cards executed");
    assertThatThrownBy(
            () -> Sif.read(Sif.text(loops.replace("DO|K|1||N\n", "DO|K|1||N\n".repeat(9)))))
        .hasMessageContaining("10 nested loops");
    assertThatThrownBy(
            () ->
                Sif.read(
                    Sif.oneElement(
                        "", "F|||1\n" + ("F+|||*" + "(".repeat(30) + "X\n").repeat(5), "")))
        .hasMessageContaining("nested deeper");
  }

  @Test
  void aGroupOverAllTheVariablesCostsLinearWork() {
    int n = 200_000;
    Problem problem =
        Sif.read(
            Sif.text(
                "NAME\nIE|1||1\nIE|N||"
                    + n
                    + "\n"
                    + "VARIABLES\n"
                    + "DO|I|1||N\n"
                    + "X|X(I)\n"
                    + "ND\n"
                    + "GROUPS\n"
                    + "DO|I|1||N\n"
                    + "XN|G|X(I)|1.0\n"
                    + "ND\n"
                    + "BOUNDS\n"
                    + "FR|B|'DEFAULT'\n"
                    + "GROUP TYPE\n"
                    + "GV|SQ|V\n"
                    + "GROUP USES\n"
                    + "T|G|SQ\n"
                    + "ENDATA\n"
                    + "GROUPS\n"
                    + "INDIVIDUALS\n"
                    + "T|SQ\n"
                    + "F|||V*V\n"
                    + "ENDATA"));
    Hessian hessian = problem.objective().hessian(problem.start());
    double[] product = new double[n];
    hessian.multiply(DoubleStream.generate(() -> 1).limit(n).toArray(), product);
    assertThat(DoubleStream.of(product).distinct()).containsExactly(2.0 * n);
    assertThat(hessian.productWork()).isLessThanOrEqualTo(4.0 * n);
    assertThat(hessian.sparse().orElseThrow().entryBound()).isEqualTo(n * (n + 1L) / 2);
  }

  @Property(tries = 3000, seed = "9")
  void aDamagedFileGivesOnlyACleanError(@ForAll long seed, @ForAll boolean fortran) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> lines =
        new ArrayList<>((fortran ? FortranTest.SAMPLE : Sif.SAMPLE).lines().toList());
    String alphabet = " 0129+-*/().,=$'XZINEDRAé\t";
    for (int damage = random.nextInt(1, 4); damage > 0; damage--) {
      int at = random.nextInt(lines.size());
      String line = lines.get(at);
      int column = random.nextInt(line.length() + 1);
      switch (random.nextInt(6)) {
        case 0 -> lines.remove(at);
        case 1 -> lines.add(random.nextInt(lines.size()), line);
        case 2 -> lines.set(at, line.substring(0, column));
        default ->
            lines.set(
                at,
                line.substring(0, column)
                    + alphabet.charAt(random.nextInt(alphabet.length()))
                    + line.substring(Math.min(line.length(), column + random.nextInt(2))));
      }
    }
    try {
      Problem problem = Sif.read(String.join("\n", lines));
      int n = problem.start().length;
      problem.objective().valueAndGradient(problem.start(), new double[n]);
      problem.objective().hessian(problem.start()).toDense(new double[n * n]);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("T.SIF");
    }
  }
}
