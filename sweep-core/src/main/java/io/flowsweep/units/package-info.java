/** Quantities with units as people write them, and numbers as they read them. */
@NullMarked
package io.flowsweep.units;

import org.jspecify.annotations.NullMarked;
