package io.catopt.experiments.verdicts;

import io.catopt.api.Bounds;
import io.catopt.api.Problem;
import io.catopt.api.Verdict;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A function of a few variables whose verdict is known, around which a {@link KnownProblem} is
 * built.
 *
 * @param least the least value, or the infimum
 * @param from the lower corner of the box that starts are drawn from, and {@code to} the upper
 * @param answer a minimiser, or null where there is none
 */
record Core(
    String text,
    Problem problem,
    Verdict verdict,
    double least,
    double[] from,
    double[] to,
    double[] answer,
    double[] lower,
    double[] upper) {
  /** The function, its verdict and least value; the starts; a minimiser; the bounds. */
  private static final String TABLE =
      """
      (x-2)^2+3*(y+1)^2+(x-2)*(y+1)       | minimiser | 0 | -3:3,-3:3 | 2,-1 |
      x^2                                 | minimiser | 0 | -3:3 | 0 |
      100*(y-x^2)^2+(1-x)^2               | minimiser | 0 | -2:2,-1:2 | 1,1 |
      (x-1)^4+(y+2)^4                     | minimiser | 0 | -3:3,-3:3 | 1,-2 |
      (x+y-2)^2+(x-y)^4                   | minimiser | 0 | -3:3,-3:3 | 1,1 |
      x^6                                 | minimiser | 0 | -2:2 | 0 |
      exp(x)-1-x                          | minimiser | 0 | -3:3 | 0 |
      x-log(x)                            | minimiser | 1 | 0.1:9 | 1 |
      -exp(-(x-1)^2)                      | minimiser | -1 | 0:2 | 1 |
      sqrt(1+(x-3)^2)                     | minimiser | 1 | -9:9 | 3 |
      softplus(x-1)+softplus(1-x)         | minimiser | 1.3862943611198906 | -5:5 | 1 |
      x-sqrt(x)                           | minimiser | -0.25 | 0.5:9 | 0.25 | 0:inf
      x*log(x)                            | minimiser | -0.36787944117144233 | 0:0 | 0.36787944117144233 | 0:1
      sqrt(x)+(y-1)^2                     | minimiser | 0 | 0.1:2,-2:2 | 0,1 | 0:inf,-inf:inf
      sqrt(x)*y+(y-1)^2                   | minimiser | 0 | 0:0,-2:2 | 0,1 | 0:0,-inf:inf
      -exp(x-20)                          | minimiser | -1 | 15:19 | 20 | 0:20
      x^2+y^2+3*x*y                       | minimiser | 0 | 0:1,0:1 | 0,0 | 0:inf,0:inf
      (x^2-1)^2+y^2                       | minimiser | 0 | 0:0,-1:1 | 1,0 |
      x^2+y^2-3*x*y+x^4+y^4               | minimiser | -0.125 | 0:0,0:0 | 0.5,0.5 |
      (x-1)^4-(x-1)^3                     | minimiser | -0.10546875 | -1:1 | 1.75 |
      x^4-x^3                             | minimiser | -0.10546875 | 0:0 | 0.75 |
      x^8-2*x^4                           | minimiser | -1 | 0:0 | 1 |
      (y-x^2)^2-x^4/4+x^6/6               | minimiser | -0.08333333333333333 | 0:0,0:0 | 1,1 |
      x^2+y^2+z^2-3*x*y+4*y*z             | minimiser | -1 | 0:0,0:0,0:0 | 1,1,0 | 0:1,0:1,0:1
      x^2+y^2+z^2+3*x*y-4*y*z             | minimiser | -1 | 0:0,0:0,0:0 | 1,-1,0 | 0:1,-1:0,0:1
      (x+y-1)^2                           | flat_minimiser | 0 | -3:3,-3:3 | 0.25,0.75 |
      (x*y-2)^2                           | flat_minimiser | 0 | 0.5:3,0.5:3 | 1,2 |
      (x^2+y^2-1)^2                       | flat_minimiser | 0 | -2:2,-2:2 | 0.6,0.8 |
      (x*y*z-1)^2                         | flat_minimiser | 0 | 0:0,0:0,0:0 | 1,1,1 |
      max(0,1-x)^2                        | flat_minimiser | 0 | -3:3 | 2 |
      (x-y)^2                             | flat_minimiser | 0 | 0:4,0:4 | 1,1 | 0:4,0:4
      exp(-x)                             | asymptote | 0 | -2:5 | |
      1/(1+x^2)                           | asymptote | 0 | 0.5:5 | |
      1/x                                 | asymptote | 0 | 0.5:5 | | 0.1:inf
      1-tanh(x)                           | asymptote | 0 | 0:2 | |
      softplus(-x-y)+softplus(-x-2*y)+softplus(x+3*y)+softplus(x+4*y) | asymptote | 0 | -1:1,-1:1 | |
      softplus(x+y)+softplus(x+2*y)+softplus(-x-2*y)+softplus(-x-4*y) | asymptote | 1.3862943611198906 | -1:1,-1:1 | |
      (x*y-1)^2+1/(1+x^2)                 | asymptote | 0 | 1:3,0.3:1 | |
      (y-2)^2+exp(y-x)                    | asymptote | 0 | 0:3,0:3 | |
      -x                                  | unbounded | -inf | -3:3 | |
      -log(x)                             | unbounded | -inf | 0.5:5 | |
      -sqrt(x)                            | unbounded | -inf | 0.5:5 | | 0:inf
      x^2-y^2                             | unbounded | -inf | -1:1,0:0 | |
      x^3                                 | unbounded | -inf | 0:2 | |
      (x-y)^2-x-y                         | unbounded | -inf | -3:3,-3:3 | |
      x^2+y^2-3*x*y                       | unbounded | -inf | 0:0,0:0 | | 0:inf,0:inf
      log(x)                              | unbounded | -inf | 0.5:5 | | 0:inf
      """;

  /**
   * Likelihoods, penalties and classical test functions, in the same columns. Cancellation leaves
   * sqrt(1+x^2)-x only seven digits of its infimum, which is 0.
   */
  private static final String FURTHER_TABLE =
      """
      cosh(x-2)+cosh(y+x)                 | minimiser | 2 | -3:3,-3:3 | 2,-2 |
      log(1+(x-1)^2+(y-x)^2)              | minimiser | 0 | -5:5,-5:5 | 1,1 |
      (x^2+y-11)^2+(x+y^2-7)^2            | minimiser | 0 | -4:4,-4:4 | 3,2 |
      1-cos(x)*cos(y)                     | minimiser | 0 | 0:0,3.141592653589793:3.141592653589793 | 0,0 |
      (w+10*x)^2+5*(y-z)^2+(x-2*y)^4+10*(w-z)^4 | minimiser | 0 | -3:3,-3:3,-3:3,-3:3 | 0,0,0,0 |
      (x^2+y^2)^2                         | minimiser | 0 | -2:2,-2:2 | 0,0 |
      (y-x^2)^2+x^4                       | minimiser | 0 | -2:2,-2:2 | 0,0 |
      x+1/x                               | minimiser | 2 | 0.1:9 | 1 | 0:inf
      log(y)+(1+(x-2)^2)/(2*y^2)          | minimiser | 0.5 | 0:4,0.5:3 | 2,1 | -inf:inf,0:inf
      -3*log(x)-log(1-x)                  | minimiser | 2.249340578475233 | 0:1 | 0.75 | 0:1
      log(exp(x)+exp(y)+exp(-x-y))        | minimiser | 1.0986122886681098 | -4:4,-4:4 | 0,0 |
      exp(-x)+x/1000                      | minimiser | 0.007907755278982137 | -2:3 | 6.907755278982137 |
      (x*y-1)^2+(x^2+y^2)/100             | minimiser | 0.0199 | 0:0,0:0 | 0.99498743710662,0.99498743710662 |
      x^1.5+(y-x-1)^2                     | minimiser | 0 | 0.1:2,-2:2 | 0,1 | 0:inf,-inf:inf
      x*y                                 | minimiser | -1 | 0:0,0:0 | 1,-1 | -1:1,-1:1
      -x*y*z                              | minimiser | -1 | 0:0,0:0,0:0 | 1,1,1 | 0:1,0:1,0:1
      x^3-3*x*y^2+(x^2+y^2)^2             | minimiser | -0.10546875 | 0:0,0:0 | -0.75,0 |
      x+2*y                               | minimiser | -1 | -1:1,0:1 | -1,0 | -1:1,0:1
      exp(-x)                             | minimiser | 0.00004539992976248485 | 0:3 | 10 | 0:10
      -x^2-y^2                            | minimiser | -2 | 0:0,0:0 | 1,1 | -1:1,-1:1
      x^5+x^6                             | minimiser | -0.06697959533607682 | 0:0 | -0.8333333333333334 |
      (x+y+z-3)^2+(x-y)^2                 | flat_minimiser | 0 | -3:3,-3:3,-3:3 | 1,1,1 |
      (y-sin(x))^2                        | flat_minimiser | 0 | -3:3,-3:3 | 0,0 |
      (x/y-2)^2                           | flat_minimiser | 0 | 1:3,0.5:2 | 2,1 |
      (x*exp(y)-3)^2                      | flat_minimiser | 0 | 0.5:3,-1:1 | 3,0 |
      log(exp(x)+exp(y))-(x+y)/2          | flat_minimiser | 0.6931471805599453 | -3:3,-3:3 | 1,1 |
      (x-1)^2+0*y                         | flat_minimiser | 0 | -3:3,-3:3 | 1,1 |
      max(0,x^2+y^2-1)^3                  | flat_minimiser | 0 | 1:3,1:3 | 0.3,0.2 |
      (x+y-1)^2                           | flat_minimiser | 0 | 0:2,0:2 | 0.25,0.75 | 0:inf,0:inf
      (y-x^2)^2                           | flat_minimiser | 0 | -2:2,-2:2 | 1,1 |
      exp(x)+(y-1)^2                      | asymptote | 0 | -2:3,-3:3 | |
      1/sqrt(x)                           | asymptote | 0 | 0.5:5 | | 0.1:inf
      exp(-x^2)                           | asymptote | 0 | 0.3:2 | |
      sqrt(1+x^2)-x                       | asymptote | 1e-7 | -2:3 | |
      (1-x/(1+x))^2                       | asymptote | 0 | 0.5:5 | | 0:inf
      exp(-x)+exp(-y)                     | asymptote | 0 | -2:2,-2:2 | |
      (x-y)^2+exp(-x-y)                   | asymptote | 0 | -2:2,-2:2 | |
      log(exp(x)+exp(y)+1)-x              | asymptote | 0 | -2:2,-2:2 | |
      1/x+1/y                             | asymptote | 0 | 0.5:5,0.5:5 | | 0.1:inf,0.1:inf
      (y-1-1/x)^2+1/x^2                   | asymptote | 0 | 0.5:5,-2:2 | | 0.1:inf,-inf:inf
      -exp(x)                             | unbounded | -inf | -3:3 | |
      x*y                                 | unbounded | -inf | 0:0,0:0 | |
      x^2-y                               | unbounded | -inf | -3:3,-3:3 | |
      -x^4+y^2                            | unbounded | -inf | 0:0,-1:1 | |
      -1/x                                | unbounded | -inf | 0.5:5 | | 0:inf
      (x-1)^2-log(1+y^2)                  | unbounded | -inf | -3:3,0:0 | |
      x^3-3*x*y^2                         | unbounded | -inf | 0:0,0:0 | |
      log(y)+(x-2)^2/(2*y^2)              | unbounded | -inf | 0:4,0.5:3 | | -inf:inf,0:inf
      x+sin(x)/2                          | unbounded | -inf | -3:3 | |
      exp(x)-y                            | unbounded | -inf | -3:3,0:3 | | -inf:inf,0:inf
      """;

  static final List<Core> ALL = TABLE.lines().map(Core::parse).toList();
  static final List<Core> FURTHER = FURTHER_TABLE.lines().map(Core::parse).toList();

  private static Core parse(String line) {
    String[] cells = Stream.of(line.split("\\|", -1)).map(String::strip).toArray(String[]::new);
    TextFunction function = TextFunction.parse(cells[0]);
    Map<String, Double> order = new TreeMap<>();
    function.variables().forEach(name -> order.put(name, 0.0));
    String bounds =
        cells[5].isEmpty()
            ? String.join(",", Collections.nCopies(order.size(), "-inf:inf"))
            : cells[5];
    return new Core(
        cells[0],
        function.problem(order),
        Stream.of(Verdict.MINIMISER, Verdict.FLAT_MINIMISER, Verdict.ASYMPTOTE, Verdict.UNBOUNDED)
            .filter(verdict -> verdict.key().equals(cells[1]))
            .findFirst()
            .orElseThrow(),
        ends(cells[2], 0)[0],
        ends(cells[3], 0),
        ends(cells[3], 1),
        cells[4].isEmpty() ? null : ends(cells[4], 0),
        ends(bounds, 0),
        ends(bounds, 1));
  }

  private static double[] ends(String ranges, int end) {
    return Stream.of(ranges.split(",", -1))
        .mapToDouble(
            range -> Double.parseDouble(range.split(":", -1)[end].replace("inf", "Infinity")))
        .toArray();
  }

  boolean isBounded() {
    return !Bounds.of(lower, upper).isNone();
  }
}
