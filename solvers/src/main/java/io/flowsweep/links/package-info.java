/** Links that flows share: admission, access lines, backbones and marking. */
@NullMarked
package io.flowsweep.links;

import org.jspecify.annotations.NullMarked;
