package io.catopt.experiments.internal.python;

import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.run.Run;
import io.catopt.baselines.internal.bridge.Callee;
import io.catopt.baselines.internal.bridge.Message;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** One run for Python, with the options that its request names. */
final class Minimisation {

  private static final Range NOT_NEGATIVE = Range.atLeast(0).atMost(Double.POSITIVE_INFINITY);

  private final Message request;
  private final Callee callback;
  private String cancellation = "";

  Minimisation(Message request, Callee callback) {
    this.request = request;
    this.callback = callback;
  }

  /** Returns the result, whose numbers are the point, f and the gradient. */
  Message run(Solver solver, Problem problem) {
    Objective objective = problem.objective();
    Options options = options().resolvedFor(objective);
    if (!solver.supportsBounds() && !objective.bounds().isNone()) {
      throw new InputException(
          "the problem has bounds, and this solver does not take them; cat2 does");
    }
    Result result = Run.confirmed(solver, objective, problem.start(), options);
    Map<String, String> fields = fields(result);
    double[] end =
        result.status() == Status.EVALUATION_ERROR
            ? new double[] {result.value()}
            : LoadedProblem.both(objective, result.point()).numbers();
    return new Message(fields, Message.joining(result.point(), end).numbers());
  }

  private Options options() {
    Options.Builder options = Options.builder().certify(request.flag("certify"));
    if (request.text("tol").equals("auto")) {
      options.autoTolerance();
    } else {
      number("tol").ifPresent(options::tolerance);
    }
    number("maxiter").ifPresent(most -> options.maxIterations((long) most));
    number("time_limit")
        .ifPresent(seconds -> options.timeLimit(Duration.ofNanos((long) (1e9 * seconds))));
    number("threads").ifPresent(count -> options.threads((int) count));
    number("maxfev")
        .ifPresent(
            most ->
                options.listener(
                    iteration ->
                        goesOn(
                            iteration.counts().functionEvaluations() < most,
                            "the limit on evaluations was reached")));
    if (request.flag("callback")) {
      options.listener(
          iteration ->
              iteration.number() == 0
                  || goesOn(
                      callback.call(
                                  "iterate",
                                  Message.joining(
                                      new double[] {
                                        iteration.number(),
                                        iteration.value(),
                                        iteration.gradientNorm()
                                      },
                                      iteration.point()))
                              .exactly(1)[0]
                          != 0,
                      "the callback raised StopIteration"));
    }
    return options.build();
  }

  private boolean goesOn(boolean condition, String otherwise) {
    cancellation = condition ? cancellation : otherwise;
    return condition;
  }

  private OptionalDouble number(String key) {
    return request.text(key).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Parameter.real(key, 0, NOT_NEGATIVE, "").parse(request.text(key)));
  }

  private Map<String, String> fields(Result result) {
    Counts counts = result.counts();
    Map<String, String> fields = new LinkedHashMap<>();
    BiConsumer<String, Object> put = (key, value) -> fields.put(key, value.toString());
    put.accept("status", result.status().key());
    put.accept("verdict", result.verdict());
    put.accept(
        "message",
        result.status() == Status.CANCELLED && !cancellation.isEmpty()
            ? cancellation
            : result.message());
    put.accept("gradient_norm", result.gradientNorm());
    put.accept("seconds", (double) result.elapsed().toNanos() / 1e9);
    put.accept("count.nit", counts.iterations());
    put.accept("count.nfev", counts.functionEvaluations());
    put.accept("count.njev", counts.gradientEvaluations());
    put.accept("count.nhev", counts.hessianEvaluations());
    put.accept("count.hessian_products", counts.hessianProducts());
    put.accept("count.factorizations", counts.factorizations());
    result
        .certificate()
        .ifPresent(
            certificate -> {
              put.accept("count.certify_steps", certificate.steps());
              put.accept("count.certify_broken", certificate.violations());
            });
    counts.counters().forEach((name, amount) -> put.accept("counter." + name, amount));
    for (int variable : result.runningOff()) {
      put.accept("running_off." + variable, "");
    }
    result
        .cause()
        .filter(InputException.class::isInstance)
        .ifPresent(cause -> put.accept("refusal", String.valueOf(cause.getMessage())));
    return fields;
  }
}
