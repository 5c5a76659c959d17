/**
 * The solvers of one server under size-based and weighted sharing. {@link Mg1}, {@link Tlps},
 * {@link Mlps}, {@link BatchPs}, {@link Dps} and {@link DpsOverload}, with their results, are
 * public API. Equation numbers, here and in the packages below, are those of Osipova (2009) unless
 * another source is named.
 *
 * <p>Near load 1 the rounding of the load itself adds about 1e-16 / (1 - load) to every relative
 * error.
 */
@NullMarked
package io.flowsweep.scheduling;

import org.jspecify.annotations.NullMarked;
