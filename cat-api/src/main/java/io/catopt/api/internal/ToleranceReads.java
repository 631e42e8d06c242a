package io.catopt.api.internal;

/** A listener that is told when the options' tolerance is read, since anything may depend on it. */
public interface ToleranceReads {
  /** Notes one read. */
  void read();
}
