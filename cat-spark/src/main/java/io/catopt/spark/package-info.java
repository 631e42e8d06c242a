/** The Apache Spark back end of {@code catopt bench}. */
@NullMarked
package io.catopt.spark;

import org.jspecify.annotations.NullMarked;
