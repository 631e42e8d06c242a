package io.catopt.api.internal;

/** An objective that learns from its calls, and may evaluate many times in one of them. */
public interface Supervised {
  /** Forgets what earlier calls taught, so that a run does not depend on those before it. */
  void forget();

  /** Sets what is called before each further evaluation, and ends the work by throwing. */
  void checkWith(Runnable checkpoint);
}
