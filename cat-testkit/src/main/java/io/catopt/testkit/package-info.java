/** Contracts for plug-in authors: extend one class, and JUnit and jqwik check the rest. */
@NullMarked
package io.catopt.testkit;

import org.jspecify.annotations.NullMarked;
