/** Files on any Hadoop file system: what each kind can do in one step, and its faults. Internal. */
@NullMarked
package io.flowsweep.hadoop;

import org.jspecify.annotations.NullMarked;
