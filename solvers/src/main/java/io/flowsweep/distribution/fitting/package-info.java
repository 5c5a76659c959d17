/** Mixtures of exponentials that stand in for another law. */
@NullMarked
package io.flowsweep.distribution.fitting;

import org.jspecify.annotations.NullMarked;
