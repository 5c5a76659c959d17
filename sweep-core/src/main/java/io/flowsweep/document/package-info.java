/** YAML and JSON as a tree of {@link Node}s that know their lines. */
@NullMarked
package io.flowsweep.document;

import org.jspecify.annotations.NullMarked;
