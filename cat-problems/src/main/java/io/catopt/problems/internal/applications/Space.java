package io.catopt.problems.internal.applications;

import io.catopt.problems.autodiff.Real;
import java.util.Arrays;

/** The geometry of poses. Quaternions are (x, y, z, w). */
enum Space {
  /** A pose is x, y and an angle. */
  PLANE("SE2", 3, 3),
  /** A pose is x, y, z and a quaternion, which f normalises. */
  SPACE("SE3:QUAT", 7, 6);

  /** How g2o's records end. */
  final String tag;

  final int size;
  final int errors;

  Space(String tag, int size, int errors) {
    this.tag = tag;
    this.size = size;
    this.errors = errors;
  }

  double[] origin() {
    double[] pose = new double[size];
    pose[size - 1] = this == SPACE ? 1 : 0;
    return pose;
  }

  /** Returns how far pose b, seen from pose a, is from a measurement with a unit quaternion. */
  Real[] error(Real[] a, Real[] b, Real[] measured) {
    if (this == PLANE) {
      Real cos = a[2].cos();
      Real sin = a[2].sin();
      Real dx = b[0].minus(a[0]);
      Real dy = b[1].minus(a[1]);
      Real turn = b[2].minus(a[2]).minus(measured[2]);
      return new Real[] {
        cos.times(dx).plus(sin.times(dy)).minus(measured[0]),
        cos.times(dy).minus(sin.times(dx)).minus(measured[1]),
        Real.atan2(turn.sin(), turn.cos())
      };
    }
    Real[] back = conjugate(unit(rotation(a)));
    Real[] gap = {b[0].minus(a[0]), b[1].minus(a[1]), b[2].minus(a[2]), Real.ZERO};
    Real[] seen = product(product(back, gap), conjugate(back));
    Real[] turn = product(conjugate(rotation(measured)), product(back, unit(rotation(b))));
    Real[] error = new Real[errors];
    Arrays.setAll(error, i -> i < 3 ? seen[i].minus(measured[i]) : turn[i - 3].times(2));
    return error;
  }

  private static Real[] rotation(Real[] pose) {
    return Arrays.copyOfRange(pose, 3, 7);
  }

  private static Real[] unit(Real[] q) {
    Real length = Real.sum(4, i -> q[i].square()).sqrt();
    return Arrays.stream(q).map(part -> part.dividedBy(length)).toArray(Real[]::new);
  }

  private static Real[] conjugate(Real[] q) {
    return new Real[] {q[0].negate(), q[1].negate(), q[2].negate(), q[3]};
  }

  private static Real[] product(Real[] a, Real[] b) {
    Real[] q = new Real[4];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      q[i] = a[3].times(b[i]).plus(a[i].times(b[3])).plus(a[j].times(b[k])).minus(a[k].times(b[j]));
    }
    q[3] = a[3].times(b[3]).minus(Real.sum(3, i -> a[i].times(b[i])));
    return q;
  }

  /** Returns the pose that a step leads to from another. Both have unit quaternions. */
  double[] compose(double[] pose, double[] step) {
    if (this == PLANE) {
      double cos = Math.cos(pose[2]);
      double sin = Math.sin(pose[2]);
      return new double[] {
        pose[0] + cos * step[0] - sin * step[1],
        pose[1] + sin * step[0] + cos * step[1],
        pose[2] + step[2]
      };
    }
    double[] next = new double[size];
    double[] twisted = cross(pose, 3, step, 0);
    double[] again = cross(pose, 3, twisted, 0);
    double[] mixed = cross(pose, 3, step, 3);
    next[6] = pose[6] * step[6];
    for (int i = 0; i < 3; i++) {
      next[i] = pose[i] + step[i] + 2 * (pose[6] * twisted[i] + again[i]);
      next[3 + i] = pose[6] * step[3 + i] + step[6] * pose[3 + i] + mixed[i];
      next[6] -= pose[3 + i] * step[3 + i];
    }
    return next;
  }

  /** Returns the step that undoes another. */
  double[] inverse(double[] step) {
    double[] turn = origin();
    double[] shift = origin();
    int coordinates = this == PLANE ? 2 : 3;
    for (int i = 0; i < size; i++) {
      (i < coordinates ? shift : turn)[i] = i == 6 ? step[i] : -step[i];
    }
    return compose(turn, shift);
  }

  private static double[] cross(double[] a, int fromA, double[] b, int fromB) {
    double[] cross = new double[3];
    Arrays.setAll(
        cross,
        i ->
            a[fromA + (i + 1) % 3] * b[fromB + (i + 2) % 3]
                - a[fromA + (i + 2) % 3] * b[fromB + (i + 1) % 3]);
    return cross;
  }
}
