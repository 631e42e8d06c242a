/** What the packages of this module share. Not supported. */
@NullMarked
package io.catopt.api.internal;

import org.jspecify.annotations.NullMarked;
