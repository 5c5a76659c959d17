/** The sizes of a study's flows, in a form that can be stored and drawn with no model at hand. */
@NullMarked
package io.flowsweep.workload;

import org.jspecify.annotations.NullMarked;
