package io.catopt.sif.internal.cards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Problem;
import org.junit.jupiter.api.Test;

/** Rules that the format's own decoder and a Fortran compiler apply, and that are easy to miss. */
class DecoderRulesTest {
  private static double value(String cards) {
    return Sif.valueAtStart(Sif.read("NAME\nFREE FORMAT\n" + cards + "\nENDATA\n"));
  }

  /** Returns Q(3), given the routines. */
  private static double call(String routines) {
    return Sif.valueAtStart(
        Sif.read(
            """
            NAME
            FREE FORMAT
            VARIABLES;_X;GROUPS;N G;BOUNDS;FR B X;START POINT;V S X 3
            ELEMENT TYPE;EV T U;ELEMENT USES;T E T;V E U_X;GROUP USES;E G E
            ENDATA
            ELEMENTS
            FREE FORMAT
            TEMPORARIES;R Q;F Q;INDIVIDUALS;T T;F__Q(U);G U_0.0;H U U 0.0
            ENDATA
            """
                + routines.indent(6)));
  }

  @Test
  void aCombinedGroupGetsTermsThatAreGivenLater() {
    assertThat(value("GROUPS;N A;DN B A 10\nVARIABLES;_X A 2\nBOUNDS;FR B X\nSTART POINT;V S X 1"))
        .isEqualTo(22);
  }

  @Test
  void leadingBlanksCountInANameAndABlankCodeGivesAGroupsType() {
    Problem problem =
        Sif.read(
            """
            NAME
            VARIABLES
                Z
                 Z
            GROUPS
             N  G         Z         1.0             Z        10.0
            BOUNDS
             FR B         'DEFAULT'
            START POINT
                S         'DEFAULT' 1.0
                S          Z        2.0
            ELEMENT TYPE
             EV T         U
            ELEMENT USES
             T  E         T
             V  E         U                        LATE
            GROUP TYPE
             GV TWICE     A
            GROUP USES
                G         TWICE
             E  G         E
            ENDATA
            ELEMENTS
            INDIVIDUALS
             T  T
             F                      U
            ENDATA
            GROUPS
            INDIVIDUALS
             T  TWICE
             F                      A+A
            ENDATA
            """);
    assertThat(problem.start()).containsExactly(1, 2, 0);
    assertThat(Sif.valueAtStart(problem)).isEqualTo(42);
  }

  @Test
  void anAdjustableArrayKeepsItsBoundsFromEntry() {
    assertThat(
            call(
                """
                FUNCTION Q(U)
                REAL B(3,2)
                B(1,2)=U
                M=3
                CALL PICK(B,M,Q)
                END
                SUBROUTINE PICK(B,M,R)
                REAL B(M,2)
                HALF(Y)=Y/2
                M=1
                R=HALF(B(1,2))
                END
                """))
        .isEqualTo(1.5);
  }

  @Test
  void commonMembersLieAtTheirOffsetsInWords() {
    assertThat(
            call(
                """
                FUNCTION Q(U)
                DOUBLE PRECISION X
                COMMON /C/ K(4),X,L
                X=U
                L=7
                CALL GET(Q)
                END
                SUBROUTINE GET(R)
                DOUBLE PRECISION Y(3)
                COMMON /C/ Y,M
                R=Y(3)*M
                END
                """))
        .isEqualTo(21);
  }

  @Test
  void aRoutineMayBeAnArgumentAndBePassedOn() {
    assertThat(
            call(
                """
                FUNCTION Q(U)
                EXTERNAL CUBE,HALF,APPLY
                Q=VIA(APPLY,CUBE,U)+VIA(APPLY,HALF,U)
                END
                FUNCTION VIA(S,F,U)
                EXTERNAL S,F
                CALL S(F,U,VIA)
                END
                SUBROUTINE APPLY(F,U,R)
                R=F(U)
                END
                FUNCTION CUBE(U)
                CUBE=U**3
                END
                FUNCTION HALF(U)
                HALF=U/2
                END
                """))
        .isEqualTo(28.5);
  }

  @Test
  void aMessageMayBePassedOnButNotComputedWith() {
    String routines =
        """
        FUNCTION Q(U)
        CALL SAY('T (=R1, ISN''T', Q)
        END
        SUBROUTINE SAY(MSG,R)
        CHARACTER*(*) MSG
        WRITE(6,*) MSG
        R=%s
        END
        """;
    assertThat(call(routines.replace("%s", "4"))).isEqualTo(4);
    assertThatThrownBy(() -> call(routines.replace("%s", "MSG")))
        .hasMessageContaining("MSG is CHARACTER");
  }

  @Test
  void aRoutineWithoutSecondDerivativesHasThemByDifferences() {
    Problem problem =
        Sif.read(
            Sif.oneElement(
                "", "F|||F(X)\nG|X||2*X+1", "      FUNCTION F(X)\n      F=X*X+X\n      END\n"));
    double[] product = new double[1];
    problem.objective().hessian(problem.start()).multiply(new double[] {1}, product);
    assertThat(product[0]).isCloseTo(2, within(1e-6));
    assertThat(problem.note()).isEqualTo("Hessian by differences");
  }
}
