package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.autodiff.internal.array.ArrayExpression.Elementwise;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of arrays as one of scalars, for the careful method. */
final class WrittenOut {
  /** The careful method takes about a tenth of a second for this many operations. */
  private static final double MOST_OPERATIONS = 100_000;

  private static final Expression ZERO = Expression.constant(0);

  private WrittenOut() {}

  static boolean isSmall(ArrayExpression result) {
    return result.inOrder().stream().mapToDouble(WrittenOut::operations).sum() <= MOST_OPERATIONS;
  }

  private static double operations(ArrayExpression array) {
    double size = (double) array.rows * array.columns;
    Data factor = array.data();
    if (factor != null && factor != array.source) {
      return size + 2.0 * factor.entries() * array.columns;
    }
    if (array.source instanceof Elementwise map) {
      return size * (map.tape().size() - map.tape().dimension());
    }
    boolean cubic = array.source instanceof Products.OfArrays || array.source instanceof Factored;
    return cubic ? size * array.operands.get(0).columns : size;
  }

  /** Returns whether a constant or a datum is so large that no point is safe in doubles. */
  static boolean hasExtremeConstant(ArrayExpression result) {
    for (ArrayExpression array : result.inOrder()) {
      Data data = array.data();
      if ((array.source instanceof Elementwise map && map.tape().hasExtremeConstant())
          || (data != null
              && Watched.anyIsLarge(
                  data instanceof SparseData sparse ? sparse.values() : data.toArray()))) {
        return true;
      }
    }
    return false;
  }

  static Tape tape(ArrayExpression result, Inputs inputs) {
    Expression[] x = inputs.symbols();
    Map<ArrayExpression, Expression[]> known = new HashMap<>();
    for (ArrayExpression array : result.inOrder()) {
      known.put(
          array,
          entries(array, array.operands.stream().map(known::get).toArray(Expression[][]::new), x));
    }
    return Tape.of(requireNonNull(known.get(result))[0], x.length);
  }

  private static Expression[] entries(ArrayExpression array, Expression[][] given, Expression[] x) {
    ArrayExpression.Source source = array.source;
    int width = array.columns;
    if (source instanceof Data data) {
      return DoubleStream.of(data.toArray())
          .mapToObj(Expression::constant)
          .toArray(Expression[]::new);
    }
    if (source instanceof Predictor predictor) {
      Expression[] variables = select(x, predictor.variables());
      return predictor.data() == null ? variables : times(predictor.data(), variables, width);
    }
    if (source instanceof Products.OfData product) {
      return times(product.data(), given[0], width);
    }
    if (source instanceof Indexing.Gather gather) {
      return select(given[0], gather.index());
    }
    if (source instanceof Factored factored) {
      return factored(factored, array.operands.get(0).rows, given);
    }
    Expression[] entries = new Expression[array.rows * width];
    Arrays.setAll(entries, e -> entry(array, given, e / width, e % width));
    return entries;
  }

  private static Expression entry(ArrayExpression array, Expression[][] given, int i, int j) {
    ArrayExpression first = array.operands.get(0);
    Expression[] a = given[0];
    int inner = first.columns;
    if (array.source instanceof Elementwise map) {
      return map.tape()
          .applyTo(Stream.of(given).map(g -> g[i * array.columns + j]).toArray(Expression[]::new));
    }
    if (array.source == Reduction.SPREAD) {
      return a[i % first.rows * inner + j % inner];
    }
    if (array.source instanceof Reduction) {
      int count = a.length / array.rows;
      Stream<Expression> row = Arrays.stream(a, i * count, (i + 1) * count);
      return array.source == Reduction.SUM
          ? fold(Op.ADD, row)
          : Expression.of(Op.SHIFT, fold(Op.MAX, row));
    }
    return dot(inner, k -> a[i * inner + k], k -> given[1][k * array.columns + j]);
  }

  private static Expression[] select(Expression[] from, int[] index) {
    return IntStream.of(index).mapToObj(k -> from[k]).toArray(Expression[]::new);
  }

  private static Expression fold(Op op, Stream<Expression> terms) {
    return terms.reduce((a, b) -> Expression.of(op, a, b)).orElse(ZERO);
  }

  private static Expression dot(int count, IntFunction<Expression> a, IntFunction<Expression> b) {
    return fold(
        Op.ADD,
        IntStream.range(0, count)
            .mapToObj(k -> Expression.of(Op.MULTIPLY, a.apply(k), b.apply(k))));
  }

  private static Expression[] times(Data data, Expression[] b, int width) {
    Expression[] product = new Expression[data.rows() * width];
    int[] places = new int[data.columns()];
    double[] values = new double[places.length];
    Arrays.setAll(
        product,
        e ->
            dot(
                data.read(e / width, places, values),
                k -> Expression.constant(values[k]),
                k -> b[places[k] * width + e % width]));
    return product;
  }

  private static Expression[] factored(Factored operation, int n, Expression[][] given) {
    Expression[] a = given[0];
    Expression two = Expression.constant(2);
    return switch (operation) {
      case SYMMETRIC ->
          IntStream.range(0, n * n)
              .mapToObj(
                  e ->
                      Expression.of(
                          Op.DIVIDE, Expression.of(Op.ADD, a[e], a[e % n * n + e / n]), two))
              .toArray(Expression[]::new);
      case CHOLESKY -> cholesky(a, n);
      case SOLVE_LOWER, SOLVE_UPPER -> solve(given[1], n, operation == Factored.SOLVE_UPPER, a);
      case SOLVE -> solve(given[1], n, true, solve(given[1], n, false, given[2]));
      case LOG_DETERMINANT ->
          new Expression[] {dot(n, k -> two, k -> Expression.of(Op.LOG, given[1][k * n + k]))};
      case INVERSE, BOTH_SIDES ->
          throw new IllegalStateException("only derivatives take an inverse");
    };
  }

  private static Expression[] cholesky(Expression[] matrix, int n) {
    Expression[] factor = new Expression[n * n];
    Arrays.fill(factor, ZERO);
    for (int e = 0; e < factor.length; e++) {
      int i = e / n;
      int j = e % n;
      if (j <= i) {
        Expression rest =
            Expression.of(
                Op.SUBTRACT, matrix[e], dot(j, k -> factor[i * n + k], k -> factor[j * n + k]));
        factor[e] =
            i == j
                ? Expression.of(Op.SQRT, rest)
                : Expression.of(Op.DIVIDE, rest, factor[j * n + j]);
      }
    }
    return factor;
  }

  private static Expression[] solve(Expression[] lower, int n, boolean transposed, Expression[] b) {
    int width = b.length / n;
    IntUnaryOperator turn = k -> transposed ? n - 1 - k : k;
    Expression[] solved = b.clone();
    for (int e = 0; e < b.length; e++) {
      int i = turn.applyAsInt(e / width);
      int j = e % width;
      Expression known =
          dot(
              e / width,
              k -> lower[transposed ? turn.applyAsInt(k) * n + i : i * n + k],
              k -> solved[turn.applyAsInt(k) * width + j]);
      solved[i * width + j] =
          Expression.of(
              Op.DIVIDE, Expression.of(Op.SUBTRACT, b[i * width + j], known), lower[i * n + i]);
    }
    return solved;
  }
}
