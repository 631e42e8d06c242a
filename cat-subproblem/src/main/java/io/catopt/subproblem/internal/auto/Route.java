package io.catopt.subproblem.internal.auto;

/** A way to solve a subproblem. */
public enum Route {
  LANCZOS,

  /** Lanczos with the Hessian's own preconditioner. */
  GIVEN,

  DIAGONAL,
  INCOMPLETE,

  /** Lanczos with the last factor, of an earlier Hessian, as its preconditioner. */
  STALE,

  /** The secular equation, with a factorization for each multiplier. */
  DIRECT,

  /** The extended Krylov space of one factorization. */
  EXTENDED
}
