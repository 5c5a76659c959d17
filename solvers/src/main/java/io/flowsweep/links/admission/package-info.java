/**
 * A shared link that limits the number of its flows, and whose users may give up. Section and
 * equation numbers are those of Boyer, Guillemin, Robert and Zwart (2002).
 */
@NullMarked
package io.flowsweep.links.admission;

import org.jspecify.annotations.NullMarked;
