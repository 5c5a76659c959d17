/** Files of rows of numbers, as people and spreadsheets save them. {@link Table} is the way in. */
@NullMarked
package io.flowsweep.table;

import org.jspecify.annotations.NullMarked;
