/**
 * Access lines: sessions of transfers and pauses that share a capacity, each up to a peak rate. It
 * follows section II of Brun, Al Sheikh and Garcia.
 */
@NullMarked
package io.flowsweep.links.access;

import org.jspecify.annotations.NullMarked;
