/** Derivatives by differences, with steps that are learnt from the function. Not supported. */
@NullMarked
package io.catopt.api.internal.differences;

import org.jspecify.annotations.NullMarked;
