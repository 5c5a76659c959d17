package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Tally;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the IP, TCP and UDP headers of frames. Lengths come from those headers, so that neither a
 * snap length nor padding changes them, and are checked against the frame's length on the wire.
 */
final class PacketDecoder {
  private static final int HOP_BY_HOP = 0;
  private static final int IPV4 = 4;
  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int IPV6 = 41;
  private static final int ROUTING = 43;
  private static final int FRAGMENT = 44;
  private static final int GRE = 47;
  private static final int AUTHENTICATION = 51;
  private static final int DESTINATION_OPTIONS = 60;

  private static final int ERSPAN_TWO = 0x88be;
  private static final int ERSPAN_THREE = 0x22eb;
  private static final int LEAST_HEADER_BYTES = 20;
  private static final int IPV6_HEADER_BYTES = 40;
  private static final int UDP_HEADER_BYTES = 8;

  /** In place of a next header: the packet has been dealt with. */
  private static final int DONE = -1;

  private final Consumer<Packet> packets;
  private final Tally tally;
  private final Headers headers = new Headers();
  private final Packet packet = new Packet();
  private final Fragments fragments;

  /** The bytes of the frame that follow the IP packet, such as padding. */
  private long trailer;

  /** The datagram of which this is the first fragment, and the bytes left where its data began. */
  private Fragments.@Nullable Datagram fragmented;

  private long fragmentBytes;

  PacketDecoder(Consumer<Packet> packets, Tally tally) {
    this.packets = packets;
    this.tally = tally;
    this.fragments = new Fragments(packets, tally);
  }

  void decode(Frame frame) throws Damage {
    headers.begin(frame);
    packet.timeNanos = frame.timeNanos;
    trailer = 0;
    fragmented = null;
    int next = ipIfFound(LinkLayers.pass(frame.linkType, headers));
    while (next != DONE) {
      next =
          switch (next) {
            case IPV4, IPV6 -> headers.u8(0) >> 4 == 6 ? ipv6() : ipv4();
            case HOP_BY_HOP, ROUTING, DESTINATION_OPTIONS -> extension(8 * (headers.u8(1) + 1));
            case AUTHENTICATION -> extension(4 * (headers.u8(1) + 2));
            case FRAGMENT -> ipv6Fragment();
            case GRE -> gre();
            case TCP -> tcp();
            case UDP -> udp();
            default -> leaveOut(Finding.NOT_TCP_OR_UDP);
          };
    }
  }

  void finish() {
    fragments.finish();
  }

  private int ipIfFound(boolean found) {
    return found ? IPV4 : leaveOut(Finding.NOT_IP);
  }

  private int leaveOut(Finding reason) {
    tally.add(reason);
    return DONE;
  }

  private long left() {
    return headers.remaining() - trailer;
  }

  private static void check(boolean possible) throws Damage {
    if (!possible) {
      throw new Damage(Finding.BAD_PACKET);
    }
  }

  private void endAfter(long bytes) throws Damage {
    // The first fragment of a tunnel's packet holds only a part of the packet inside.
    check(bytes <= left() || fragmented != null);
    trailer = headers.remaining() - bytes;
    fragmented = null;
  }

  private int ipv4() throws Damage {
    int headerBytes = 4 * (headers.u8(0) & 0xf);
    // With segmentation offload the card fills in the length, after the capture.
    long length = headers.u16(2) == 0 ? left() : headers.u16(2);
    check(headers.u8(0) >> 4 == 4 && headerBytes >= LEAST_HEADER_BYTES && length >= headerBytes);
    endAfter(length);
    packet.ipv6 = false;
    packet.srcHigh = 0;
    packet.srcLow = headers.u32(12);
    packet.dstHigh = 0;
    packet.dstLow = headers.u32(16);
    int next = headers.u8(9);
    int id = headers.u16(4);
    int place = headers.u16(6);
    headers.skip(headerBytes);
    return fragment(next, id, 8 * (place & 0x1fff), (place & 0x2000) != 0);
  }

  private int ipv6() throws Damage {
    // Jumbograms and offloaded segments have a length of 0.
    endAfter(headers.u16(4) == 0 ? left() : IPV6_HEADER_BYTES + headers.u16(4));
    packet.ipv6 = true;
    packet.srcHigh = headers.u64(8);
    packet.srcLow = headers.u64(16);
    packet.dstHigh = headers.u64(24);
    packet.dstLow = headers.u64(32);
    int next = headers.u8(6);
    headers.skip(IPV6_HEADER_BYTES);
    return next;
  }

  private int extension(int bytes) throws Damage {
    int next = headers.u8(0);
    check(bytes <= left());
    headers.skip(bytes);
    return next;
  }

  private int ipv6Fragment() throws Damage {
    int place = headers.u16(2);
    long id = headers.u32(4);
    return fragment(extension(8), id, place & 0xfff8, (place & 1) != 0);
  }

  private int fragment(int next, long id, int offset, boolean more) {
    if (offset == 0 && !more) {
      return next;
    }
    Fragments.Datagram datagram = fragments.datagram(packet, next, id);
    if (offset == 0) {
      datagram.begin();
      fragmented = datagram;
      fragmentBytes = left();
      return next;
    }
    datagram.reach(offset + left());
    return DONE;
  }

  /** RFC 2890, and the mirrored traffic that switches send in it. */
  private int gre() throws Damage {
    int flags = headers.u16(0);
    int type = headers.u16(2);
    boolean numbered = (flags & 0x1000) != 0;
    if ((flags & 0x4007) != 0) { // Routing, or the version of PPTP.
      return leaveOut(Finding.NOT_TCP_OR_UDP);
    }
    headers.skip(4 + 4 * Integer.bitCount(flags & 0xb000));
    if (type == ERSPAN_TWO) {
      headers.skip(numbered ? 8 : 0);
    } else if (type == ERSPAN_THREE) {
      headers.skip(headers.u8(11) % 2 == 1 ? 20 : 12);
    } else {
      return ipIfFound(LinkLayers.passEtherType(type, headers));
    }
    return ipIfFound(LinkLayers.pass(LinkLayers.ETHERNET, headers));
  }

  private int tcp() throws Damage {
    int headerBytes = 4 * (headers.u8(12) >> 4);
    check(headerBytes >= LEAST_HEADER_BYTES && headerBytes <= left());
    packet.sequence = (int) headers.u32(4);
    packet.flags = headers.u8(13);
    deliver(true, left() - headerBytes);
    if (fragmented != null) {
      fragmented.continueSegment(packet, fragmentBytes);
    }
    return DONE;
  }

  /** The length is that of the whole datagram, so that its other fragments add nothing. */
  private int udp() throws Damage {
    long length = headers.u16(4) == 0 ? left() : headers.u16(4);
    check(length >= UDP_HEADER_BYTES && (length <= left() || fragmented != null));
    packet.flags = 0;
    deliver(false, length - UDP_HEADER_BYTES);
    return DONE;
  }

  private void deliver(boolean tcp, long payload) throws Damage {
    packet.tcp = tcp;
    packet.srcPort = headers.u16(0);
    packet.dstPort = headers.u16(2);
    packet.payload = payload;
    packets.accept(packet);
  }
}
