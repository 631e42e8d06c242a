package io.catopt.sif.internal.cards;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Problem;
import java.util.Map;
import java.util.stream.Stream;

/** Writes small SIF files for tests. In a line, bars separate the fields. */
final class Sif {
  /** A problem that uses most of the format. */
  static final String SAMPLE =
      text(
          """
          NAME          SAMPLE
          * Société, 2020
          IE|N||3|$-PARAMETER
          RE|W||0.5|$-PARAMETER
          IE|1||1
          IE|-1||-1
          IA|N-1|N|-1
          VARIABLES
          DO|I|1||N
          X|X(I)
          ND
          |C
          GROUPS
          DO|I|N-1||1
          DI|I|-1
          IA|J|I|1
          XN|G(I)|X(J)|1.0|'SCALE'|0.25
          OD|I
          N|T|X1|2.0|C|1.0
          DN|D|T|3.0|G1|1.0
          CONSTANTS
          |B|'DEFAULT'|1.0
          |B|T|0.0
          |OTHER|T|99.0
          BOUNDS
          FR|B|'DEFAULT'
          FX|B|C|2.0
          START POINT
          V|S|'DEFAULT'|1.5D0
          Z|S|X(1)||W
          QUADRATIC
          |X1|X1|4.0|X2|1.0
          ELEMENT TYPE
          EV|DIFF|A||B
          IV|DIFF|U
          EP|DIFF|P
          ELEMENT USES
          XT|'DEFAULT'|DIFF
          DO|I|1||N-1
          RI|R|I
          AM|P(I)|R|2.0
          ZV|E(I)|A||X(I)
          ZV|E(I)|B||C
          ZP|E(I)|P||P(I)
          ND
          GROUP TYPE
          GV|POW|V
          GP|POW|K
          GROUP USES
          DO|I|1||N-1
          XT|G(I)|POW
          XE|G(I)|E(I)|-1.0
          XP|G(I)|K|2.0
          ND
          ENDATA
          ELEMENTS      SAMPLE
          TEMPORARIES
          R|S
          R|HALF
          L|NEG
          GLOBALS
          A|HALF||1.0/2
          INDIVIDUALS
          T|DIFF
          R|U|A|1.0|B|-1.0
          A|NEG||U .LT. 0.0
          I|NEG|S|P
          E|NEG|S|-P
          F|||HALF * S *
          F+|||U**2
          G|U||S * U
          H|U|U|S
          ENDATA
          GROUPS        SAMPLE
          INDIVIDUALS
          T|POW
          F|||V ** INT(K)
          ENDATA
          """);

  private Sif() {}

  static String text(String lines) {
    return lines
        .lines()
        .map(line -> line.contains("|") || line.equals("ND") ? card(line.split("\\|", -1)) : line)
        .collect(joining("\n", "", "\n"));
  }

  private static String card(String[] fields) {
    return String.format(
            " %-2s %-10s%-10s%-15s%-10s%s",
            (Object[])
                Stream.concat(Stream.of(fields), Stream.generate(() -> ""))
                    .limit(6)
                    .toArray(String[]::new))
        .stripTrailing();
  }

  /** Returns the file of one element in X, which starts at 2, with the given cards and Fortran. */
  static String oneElement(String temporaries, String cards, String fortran) {
    return text(
            """
            NAME
            VARIABLES
            |X
            GROUPS
            N|G
            BOUNDS
            FR|B|X
            START POINT
            V|S|X|2.0
            ELEMENT TYPE
            EV|T|X
            ELEMENT USES
            T|E|T
            V|E|X||X
            GROUP USES
            E|G|E
            ENDATA
            ELEMENTS
            TEMPORARIES
            """
                + temporaries
                + "\nINDIVIDUALS\nT|T\n"
                + cards
                + "\nENDATA\n")
        + fortran;
  }

  static Problem read(String text) {
    return SifCompiler.read("T.SIF", text, Map.of(), false);
  }

  static double valueAtStart(Problem problem) {
    return problem.objective().value(problem.start());
  }
}
