package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Options;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.baselines.OutsideSolvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solvers in a Python process. */
class BridgeTest {
  private static final String FAULTY =
      """
      import os, time, catopt

      @catopt.solver
      def faulty(fun, x0, jac, callback, fault="none"):
          print("chatter @@ stopped")
          os.write(1, b"@@ from C")
          with open(os.path.join(os.path.dirname(__file__), "pids"), "a") as pids:
              print(os.getpid(), file=pids)
          if len(x0) == 3:
              {"raise": lambda: 1 / 0, "exit": lambda: os._exit(7), "hang": lambda: time.sleep(999),
               "short": lambda: fun(x0[:1]), "nonsense": lambda: catopt._plugins.serving.link.say(["what?"])}[fault]()
          callback(0 * x0 + 1)
      """;

  @TempDir Path temp;

  @BeforeAll
  static void needsScipy() {
    Programs.requireScipy();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trust-exact",
        "trust-krylov",
        "trust-ncg",
        "trust-constr",
        "newton-cg",
        "bfgs",
        "l-bfgs-b",
        "cg",
        "tnc",
        "slsqp",
        "nelder-mead"
      })
  void scipyFindsRosenbrocksMinimum(String method) throws IOException {
    JsonNode run =
        Invocation.of("solve", "rosenbrock", "--json", "--solver", "scipy:method=" + method)
            .assertDone()
            .json();
    assertThat(run.get("x").get(1).asDouble()).isCloseTo(1, within(1e-4));
    assertThat(run.get("counters").get("pipe_seconds").asDouble())
        .isBetween(0.0, run.get("seconds").asDouble());
    assertThat(run.get("hessian_evaluations").asInt() > 0)
        .isEqualTo(method.matches("trust.*|newton.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"l-bfgs-b", "tnc", "slsqp"})
  void scipyGetsTheBounds(String method) throws IOException {
    JsonNode run =
        Invocation.of(
                "solve",
                "rosenbrock",
                "--upper",
                "0.5,inf",
                "--json",
                "--solver",
                "scipy:method=" + method)
            .assertDone()
            .json();
    assertThat(run.get("f").asDouble()).isCloseTo(0.25, within(1e-5));
    Invocation.of("solve", "rosenbrock", "--upper", 0.5, "--solver", "scipy:method=bfgs")
        .assertRefused("does not take");
  }

  @Test
  void catoptCountsAndLimitsThePlugInOfTheDocs() throws IOException {
    Matcher example =
        Pattern.compile("### A solver\\s+```python\\R(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/python.md")));
    assertThat(example.find()).isTrue();
    assertThat(example.group(1).lines()).hasSizeLessThanOrEqualTo(10);
    Path script = Files.writeString(temp.resolve("my solver; $(x).py"), example.group(1));
    Folder folder = new Folder(temp.resolve("results"));
    String options =
        "--problem rosenbrock --solver damped-newton --sweep damping=0.1,1e9 --max-iter 50"
            + " --no-report --plugins";
    folder.bench(options, script).assertDone();
    assertThat(folder.column("status")).containsExactly("converged", "iteration_limit");
    assertThat(folder.rows().get(1))
        .containsEntry("hessian_evaluations", "50")
        .containsEntry("gradient_evaluations", "50")
        .containsEntry("function_evaluations", "1");
    Files.writeString(script, example.group(1) + "# edited\n");
    folder
        .bench(options, script)
        .assertRefused("2 runs of damped-newton", "its program has changed");
    Files.writeString(script, "open(r'" + temp.resolve("started") + "', 'w')");
    Invocation.of("report", folder.path(), "--cost", "seconds - pipe_seconds").assertDone();
    assertThat(temp.resolve("started")).doesNotExist();
  }

  @Test
  void theSparseHessianIsTheDenseOneAndNoCallbackIsNeeded() throws IOException {
    Path script =
        Files.writeString(
            temp.resolve("s.py"),
            """
            import catopt, numpy as np
            from scipy.sparse.linalg import spsolve

            @catopt.solver
            def newton(x0, jac, hess, hessp, sparse_hess):
                while True:
                    assert np.array_equal(sparse_hess(x0).toarray(), hess(x0))
                    assert np.allclose(hess(x0) @ x0, hessp(x0, x0))
                    catopt.count("solves")
                    x0 = x0 - spsolve(sparse_hess(x0), jac(x0))
            """);
    JsonNode run =
        Invocation.of(
                "solve",
                "rosenbrock:n=3",
                "--x0",
                "1.1,1.1,1.1",
                "--solver",
                "newton",
                "--plugins",
                script,
                "--json")
            .assertDone()
            .json();
    assertThat(run.get("counters").get("solves").asInt())
        .isEqualTo(run.get("iterations").asInt() + 1);
  }

  @Test
  void aChildThatBreaksDownCostsOnlyItsRunAndIsNotLeftRunning() throws IOException {
    Folder folder = new Folder(temp.resolve("results"));
    Invocation run =
        folder
            .bench(
                "--problem rosenbrock:n=2..4 --solver faulty --sweep"
                    + " fault=raise,exit,hang,short,nonsense --time-limit 1 --no-report --plugins",
                Files.writeString(temp.resolve("f.py"), FAULTY))
            .assertDone();
    assertThat(folder.column("status")).filteredOn("converged"::equals).hasSize(10);
    assertThat(folder.column("message").subList(5, 10))
        .zipSatisfy(
            List.of("ZeroDivisionError", "code 7", "time limit", "has 1 numbers", "no request"),
            (message, cause) -> assertThat(message).contains(cause));
    assertThat(run.err()).contains("Traceback", "f.py\", line 10");
    assertThat(run.out()).doesNotContain("chatter");
    for (String pid : new HashSet<>(Files.readAllLines(temp.resolve("pids")))) {
      ProcessHandle.of(Long.parseLong(pid))
          .ifPresent(child -> assertThat(child.info().command()).isEmpty());
    }
  }

  @Test
  void closingEndsTheProcessesOfEveryVersionOfAPlugIn() throws IOException {
    Path script = temp.resolve("edited.py");
    List<SolverProvider> last = List.of();
    for (int edit = 0; edit < 3; edit++) {
      Files.writeString(
          script, "import catopt\n@catopt.solver\ndef jump(x0): return 0 * x0 + 1 # " + edit);
      last = OutsideSolvers.in(script);
    }
    assertThat(childrenRunning(script)).hasSize(3);
    OutsideSolvers.close();
    assertThat(childrenRunning(script)).isEmpty();
    Solver solver = last.get(0).create(Settings.defaults(last.get(0)));
    assertThat(
            solver
                .minimize(Catalog.load().problems().create("rosenbrock"), Options.defaults())
                .point())
        .containsOnly(1);
    OutsideSolvers.close();
  }

  private static List<ProcessHandle> childrenRunning(Path script) {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains(script.toString()))
        .toList();
  }

  @Test
  void saysWhatToInstallAndWhyAPlugInDoesNotStart() throws IOException {
    Invocation.of(
            "list", "--plugins", Files.writeString(temp.resolve("a.py"), "import no_such_module"))
        .assertRefused("no module no_such_module", "CATOPT_PYTHON");
    Invocation.of("list", "--plugins", Files.writeString(temp.resolve("b.py"), "def ("))
        .assertRefused("did not start", "SyntaxError");
    Invocation.of("list", "--plugins", Files.writeString(temp.resolve("c.py"), ""))
        .assertRefused("@catopt.solver");
  }
}
