package io.catopt.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Compares an objective's derivatives with central differences, and its Hessian's forms with one
 * another.
 *
 * <p>Each difference is taken at several step lengths, and the best agreement counts after an
 * allowance for rounding, so bad scaling raises no false alarm. Up to {@value #ALL_COORDINATES}
 * variables every entry is checked. Beyond that, a generic direction covers all entries at once,
 * and bisection on it finds a wrong one.
 */
public final class DerivativeCheck {
  /** The largest relative error that passes. */
  public static final double TOLERANCE = 1e-5;

  private static final int ALL_COORDINATES = 300;
  private static final int LARGEST_DENSE = 3000;
  private static final long LARGEST_SPARSE = 50_000_000;
  private static final double[] STEPS = {1e-5, 1e-7, 1e-3, 1e-6, 1e-4, 1e-8, 1e-9, 1e-11};
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** Entries this far below the largest are judged against that level, not against themselves. */
  private static final double SMALL_ENTRY = 1e-4;

  /** The worst disagreement of one kind. */
  public interface Finding {
    /** Returns the relative error; infinite if a derivative is not finite. */
    double error();

    /** Returns the entry, counted from 1, and the two values, in words. */
    String description();
  }

  private record Mismatch(double error, String description) implements Finding {
    static final Mismatch NONE = new Mismatch(0, "agrees to rounding");

    Mismatch worse(Mismatch other) {
      return other.error > error ? other : this;
    }
  }

  private final Objective objective;
  private final double[] point;
  private final double[] gradient;
  private final double value;
  private final Finding gradientFinding;
  private final Finding hessianFinding;
  private final Finding consistencyFinding;

  private DerivativeCheck(Objective objective, double[] point) {
    this.objective = objective;
    this.point = point.clone();
    this.value = objective.value(point.clone());
    if (!Double.isFinite(value)) {
      throw new InputException(
          "f is " + value + " at the point to check; choose one in its domain");
    }
    this.gradient = gradientAt(point.clone());
    Hessian hessian = objective.hessian(point.clone());
    double gradientNorm = Vectors.norm(gradient);
    this.gradientFinding = search((from, to) -> compareSlope(from, to, gradientNorm));
    this.hessianFinding = search((from, to) -> compareColumns(hessian, from, to));
    this.consistencyFinding = compareForms(hessian);
  }

  /** Checks the derivatives at a point. */
  public static DerivativeCheck of(Objective objective, double[] point) {
    if (point.length != objective.dimension()) {
      throw new InputException(
          "the point has "
              + point.length
              + " components, but the objective has "
              + objective.dimension()
              + " variables");
    }
    return new DerivativeCheck(objective, point);
  }

  /** Returns f at the point. */
  public double value() {
    return value;
  }

  /** Returns ‖∇f‖ at the point. */
  public double gradientNorm() {
    return Vectors.norm(gradient);
  }

  /** Returns the gradient's worst entry, against differences of f. */
  public Finding gradient() {
    return gradientFinding;
  }

  /** Returns the worst entry of the Hessian's products, against differences of the gradient. */
  public Finding hessian() {
    return hessianFinding;
  }

  /** Returns the worst disagreement between two ways of computing one thing. */
  public Finding consistency() {
    return consistencyFinding;
  }

  /** Returns whether all three errors are within {@link #TOLERANCE}. */
  public boolean passed() {
    return Stream.of(gradientFinding, hessianFinding, consistencyFinding)
        .allMatch(f -> f.error() <= TOLERANCE);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "gradient     error %.1e  %s%nHessian      error %.1e  %s%nconsistency  error %.1e  %s",
        gradientFinding.error(),
        gradientFinding.description(),
        hessianFinding.error(),
        hessianFinding.description(),
        consistencyFinding.error(),
        consistencyFinding.description());
  }

  private Mismatch search(BiFunction<Integer, Integer, Mismatch> compareBlock) {
    int n = point.length;
    int blocks = Math.min(n, n <= ALL_COORDINATES ? n : 16);
    Mismatch worst = Mismatch.NONE;
    int from = 0;
    int to = 0;
    for (int block = 0; block < blocks; block++) {
      int start = (int) ((long) n * block / blocks);
      int end = (int) ((long) n * (block + 1) / blocks);
      Mismatch found = compareBlock.apply(start, end);
      if (found.error > worst.error) {
        worst = found;
        from = start;
        to = end;
      }
    }
    Mismatch narrowed = worst;
    while (narrowed.error > TOLERANCE && to - from > 1) {
      int middle = (from + to) >>> 1;
      Mismatch left = compareBlock.apply(from, middle);
      Mismatch right = compareBlock.apply(middle, to);
      narrowed = left.worse(right);
      from = right.error > left.error ? middle : from;
      to = right.error > left.error ? to : middle;
    }
    return narrowed.error > TOLERANCE ? narrowed : worst;
  }

  private double[] direction(int from, int to) {
    double[] direction = new double[point.length];
    for (int i = from; i < to; i++) {
      direction[i] = to - from == 1 ? 1 : 1 + Math.rint(32 * Math.sin(i)) / 64;
    }
    return direction;
  }

  /** Returns powers of two, so that adding one to a coordinate is nearly always exact. */
  private double[] stepLengths(int from, int to) {
    double size = Math.max(1, Arrays.stream(point, from, to).map(Math::abs).max().orElse(0));
    return DoubleStream.of(STEPS).map(h -> Math.scalb(1.0, Math.getExponent(h * size))).toArray();
  }

  private double[] shifted(double length, double[] direction) {
    double[] x = point.clone();
    Vectors.addScaled(x, length, direction);
    return x;
  }

  private double[] gradientAt(double[] x) {
    double[] result = new double[x.length];
    objective.gradient(x, result);
    return result;
  }

  private Mismatch compareSlope(int from, int to, double gradientNorm) {
    double[] direction = direction(from, to);
    double[] claimed = {0};
    for (int i = from; i < to; i++) {
      claimed[0] += gradient[i] * direction[i];
    }
    Agreement agreement =
        new Agreement(claimed, Double.isFinite(gradientNorm) ? SMALL_ENTRY * gradientNorm : 0);
    for (double h : stepLengths(from, to)) {
      double[] ahead = {objective.value(shifted(h, direction))};
      double[] behind = {objective.value(shifted(-h, direction))};
      if (agreement.compare(ahead, behind, h)) {
        break;
      }
    }
    return agreement.worst(
        i -> to - from == 1 ? "component " + to : "slope in variables " + (from + 1) + " to " + to);
  }

  private Mismatch compareColumns(Hessian hessian, int from, int to) {
    double[] direction = direction(from, to);
    double[] claimed = new double[point.length];
    hessian.multiply(direction.clone(), claimed);
    double norm = Vectors.norm(claimed);
    Agreement agreement = new Agreement(claimed, Double.isFinite(norm) ? SMALL_ENTRY * norm : 0);
    for (double h : stepLengths(from, to)) {
      if (agreement.compare(
          gradientAt(shifted(h, direction)), gradientAt(shifted(-h, direction)), h)) {
        break;
      }
    }
    return agreement.worst(
        i -> "entry (" + (i + 1) + ", " + (to - from == 1 ? "" : (from + 1) + " to ") + to + ")");
  }

  private Mismatch compareForms(Hessian hessian) {
    int n = point.length;
    double[] together = new double[n];
    double[] valueTogether = {objective.valueAndGradient(point.clone(), together)};
    Mismatch worst =
        differ("the value of valueAndGradient", valueTogether, new double[] {value})
            .worse(differ("the gradient of valueAndGradient", together, gradient));
    double[] vector = Vectors.genericUnit(n);
    double[] expected = new double[n];
    double[] product = new double[n];
    hessian.multiply(vector.clone(), expected);
    if (hessian.dense().isPresent() && n <= LARGEST_DENSE) {
      double[] matrix = new double[n * n];
      hessian.toDense(matrix);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
          product[i] += matrix[Math.max(i, j) + Math.min(i, j) * n] * vector[j];
        }
      }
      worst = worst.worse(differ("a product with the dense Hessian", product, expected));
    }
    Optional<Hessian.SparseForm> sparse =
        hessian.sparse().filter(form -> form.entryBound() <= LARGEST_SPARSE);
    if (sparse.isPresent()) {
      double[] values = new double[sparse.get().pattern().entries()];
      sparse.get().assemble(values);
      sparse.get().pattern().multiply(values, vector, product);
      worst = worst.worse(differ("a product with the sparse Hessian", product, expected));
    }
    return worst;
  }

  private static Mismatch differ(String what, double[] actual, double[] expected) {
    double[] difference = actual.clone();
    Vectors.addScaled(difference, -1, expected);
    double distance = Vectors.norm(difference);
    double error =
        distance / Math.max(Math.max(Vectors.norm(actual), Vectors.norm(expected)), 1e-8);
    return error <= 1e-12
        ? Mismatch.NONE
        : new Mismatch(
            Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
            what + " differs from the direct one");
  }

  /** For each claimed derivative, the best of its comparisons with a difference. */
  private static final class Agreement {
    private final double[] claimed;
    private final double floor;
    private final double[] errors;
    private final double[] estimates;

    Agreement(double[] claimed, double floor) {
      this.claimed = claimed;
      this.floor = Math.max(floor, 1e-8);
      this.errors = new double[claimed.length];
      this.estimates = new double[claimed.length];
      Arrays.fill(errors, Double.POSITIVE_INFINITY);
      Arrays.fill(estimates, Double.NaN);
    }

    /** Returns whether every entry now agrees well. */
    boolean compare(double[] ahead, double[] behind, double h) {
      boolean settled = true;
      for (int i = 0; i < claimed.length; i++) {
        double estimate = (ahead[i] - behind[i]) / (2 * h);
        // Rounding is forgiven only as far as at the longest step, or a short one would hide
        // anything.
        double noise =
            ROUNDING * Math.max(Math.abs(ahead[i]), Math.abs(behind[i])) / Math.max(h, 1e-3);
        double size = Math.max(Math.max(Math.abs(claimed[i]), Math.abs(estimate)), floor);
        double error = Math.max(0, Math.abs(estimate - claimed[i]) - noise) / size;
        if (error < errors[i]) {
          errors[i] = error;
          estimates[i] = estimate;
        }
        settled &= errors[i] <= 0.01 * TOLERANCE;
      }
      return settled;
    }

    Mismatch worst(IntFunction<String> name) {
      int worst = 0;
      for (int i = 1; i < errors.length; i++) {
        worst = errors[i] > errors[worst] ? i : worst;
      }
      return new Mismatch(
          errors[worst],
          String.format(
              Locale.ROOT,
              "%s is %.8g; differences give %.8g",
              name.apply(worst),
              claimed[worst],
              estimates[worst]));
    }
  }
}
