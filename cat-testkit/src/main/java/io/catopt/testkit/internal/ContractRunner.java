package io.catopt.testkit.internal;

import static java.util.Objects.requireNonNull;

import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SubproblemSolverContract;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs {@link SubproblemSolverContract} on a solver that has no test class of its own. */
public final class ContractRunner {
  private static final int LONGEST_CAUSE = 600;

  /** JUnit makes the test class, so this is the only way to reach it. */
  private static volatile @Nullable Subject subject;

  private record Subject(SubproblemSolver solver, boolean isGlobal) {}

  /** jqwik logs its configuration. A logger that nothing holds forgets its level. */
  private static final java.util.logging.Logger JQWIK =
      java.util.logging.Logger.getLogger("net.jqwik");

  private ContractRunner() {}

  /** Prints each case's outcome, and returns whether all passed. */
  public static synchronized boolean run(
      SubproblemSolver solver, boolean isGlobal, PrintWriter out) {
    JQWIK.setLevel(java.util.logging.Level.WARNING);
    subject = new Subject(solver, isGlobal);
    List<Boolean> outcomes = new ArrayList<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            boolean passed = result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
            if (test.isTest() || !passed) {
              outcomes.add(passed);
              out.println((passed ? "passed  " : "FAILED  ") + test.getDisplayName());
              result.getThrowable().ifPresent(cause -> out.println("        " + brief(cause)));
            }
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(Cases.class))
                .configurationParameters(
                    Map.of(
                        "jqwik.database",
                        "",
                        "jqwik.reporting.usejunitplatform",
                        "true",
                        "jqwik.failures.after.default",
                        "RANDOM_SEED"))
                .build(),
            listener);
    long passed = outcomes.stream().filter(outcome -> outcome).count();
    out.println(passed + " of " + outcomes.size() + " passed");
    return passed > 0 && passed == outcomes.size();
  }

  private static String brief(Throwable cause) {
    String text =
        Objects.toString(cause.getMessage(), cause.toString()).strip().replaceAll("\\s+", " ");
    return text.length() > LONGEST_CAUSE ? text.substring(0, LONGEST_CAUSE) + "..." : text;
  }

  static final class Cases extends SubproblemSolverContract {
    @Override
    protected SubproblemSolver solver() {
      return requireNonNull(subject).solver();
    }

    @Override
    protected boolean isGlobal() {
      return requireNonNull(subject).isGlobal();
    }
  }
}
