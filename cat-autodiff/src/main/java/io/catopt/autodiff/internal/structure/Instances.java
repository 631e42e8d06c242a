package io.catopt.autodiff.internal.structure;

/** The uses of one function: for each, its variables and its parameters. */
final class Instances {
  final FunctionType type;
  final Ints variables = new Ints();
  final Doubles parameters = new Doubles();
  int count;

  Instances(FunctionType type) {
    this.type = type;
  }
}
