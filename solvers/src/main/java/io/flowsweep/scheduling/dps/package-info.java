/** The linear system of discriminatory processor sharing, and its weights. */
@NullMarked
package io.flowsweep.scheduling.dps;

import org.jspecify.annotations.NullMarked;
