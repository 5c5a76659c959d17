/** A list of flows over real Linux TCP, between network namespaces that reach nothing else. */
@NullMarked
package io.flowsweep.benchmarks.linux;

import org.jspecify.annotations.NullMarked;
