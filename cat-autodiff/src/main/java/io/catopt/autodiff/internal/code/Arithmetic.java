package io.catopt.autodiff.internal.code;

/** The operations that {@link Math} lacks. Generated code calls them, and so needs no branches. */
final class Arithmetic {
  private Arithmetic() {}

  static double truncate(double a) {
    return a < 0 ? Math.ceil(a) : Math.floor(a);
  }

  static double round(double a) {
    return truncate(a + Math.copySign(0.5, a));
  }

  static double sign(double magnitude, double sign) {
    return sign >= 0 ? Math.abs(magnitude) : -Math.abs(magnitude);
  }

  static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double atMost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double select(double condition, double ifTrue, double ifFalse) {
    return condition != 0 ? ifTrue : ifFalse;
  }
}
