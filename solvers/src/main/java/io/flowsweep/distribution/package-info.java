/** Laws of sizes and times. {@link Distribution} and {@link Distributions} are public API. */
@NullMarked
package io.flowsweep.distribution;

import org.jspecify.annotations.NullMarked;
