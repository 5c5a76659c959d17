/** The result of a query in the formats of other tools: as lines of text, or as one whole file. */
@NullMarked
package io.flowsweep.export;

import org.jspecify.annotations.NullMarked;
