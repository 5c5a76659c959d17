/**
 * Packet captures, from their bytes to connections.
 *
 * <p>Headers are parsed in place, with no object for a packet, and a damaged one is counted.
 *
 * <p>No library fits: Pcap4J needs the native libpcap, and pkts, which is pure Java, does not read
 * pcapng.
 */
@NullMarked
package io.flowsweep.logs.capture;

import org.jspecify.annotations.NullMarked;
