/** The Apache Spark back end of {@code catopt bench} and {@code catopt reproduce}. */
@NullMarked
package io.catopt.spark;

import org.jspecify.annotations.NullMarked;
