/** Laws from the files of a measured CDF or a trace. */
@NullMarked
package io.flowsweep.distribution.measured;

import org.jspecify.annotations.NullMarked;
