/** Markov chains and the laws of counts that they give. */
@NullMarked
package io.flowsweep.numerics.chains;

import org.jspecify.annotations.NullMarked;
