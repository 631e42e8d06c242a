package io.catopt.experiments.internal.io;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a stored key that earlier releases did not write. Without it, the value is empty or 0. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Added {}
