package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import java.util.Set;

/** Finds the IP header in a frame. The numbers are those of tcpdump.org's list of link types. */
final class LinkLayers {
  static final int ETHERNET = 1;
  private static final int NULL = 0;
  private static final int PPP = 9;
  private static final int OLD_RAW = 12;
  private static final int OLD_RAW_OPENBSD = 14;
  private static final int PPP_SERIAL = 50;
  private static final int PPP_ETHERNET = 51;
  private static final int RAW = 101;
  private static final int CISCO_HDLC = 104;
  private static final int WIFI = 105;
  private static final int LOOP = 108;
  private static final int COOKED = 113;
  private static final int RADIOTAP = 127;
  private static final int PPI = 192;
  private static final int RAW_IPV4 = 228;
  private static final int RAW_IPV6 = 229;
  private static final int COOKED_V2 = 276;

  private static final int TYPE_IPV4 = 0x0800;
  private static final int TYPE_IPV6 = 0x86dd;
  private static final int TYPE_VLAN = 0x8100;
  private static final int TYPE_QINQ = 0x88a8;
  private static final int TYPE_OLD_QINQ = 0x9100;
  private static final int TYPE_MPLS = 0x8847;
  private static final int TYPE_MPLS_MULTICAST = 0x8848;
  private static final int TYPE_PPPOE = 0x8864;
  private static final int TYPE_PPP = 0x880b;
  private static final int TYPE_BRIDGED = 0x6558;
  private static final int TYPE_NONE = 0xffff;

  /** In place of a type, a number up to this is the length of an 802.3 frame. */
  private static final int LONGEST_FRAME = 1500;

  private static final int SNAP = 0xaaaa;

  /** AF_INET, and AF_INET6 on Linux, Windows, the BSDs and macOS. */
  private static final Set<Integer> IP_FAMILIES = Set.of(2, 10, 23, 24, 28, 30);

  private LinkLayers() {}

  /** Moves to the IP header; returns false if there is none. */
  static boolean pass(int linkType, Headers headers) throws Damage {
    if (linkType == RADIOTAP || linkType == PPI) {
      int inner = linkType == PPI ? Integer.reverseBytes((int) headers.u32(4)) : WIFI;
      if (inner != WIFI && inner != ETHERNET) {
        throw new Damage(Finding.UNKNOWN_LINK);
      }
      headers.skip(headers.u8(2) | headers.u8(3) << 8);
      return pass(inner, headers);
    }
    int type =
        switch (linkType) {
          case WIFI -> passWifi(headers);
          case ETHERNET -> TYPE_BRIDGED;
          case RAW, OLD_RAW, OLD_RAW_OPENBSD, RAW_IPV4, RAW_IPV6 -> TYPE_IPV4;
          case NULL, LOOP -> {
            // The family has the byte order of the machine that captured.
            int family = headers.u8(0) | headers.u8(3);
            headers.skip(4);
            yield IP_FAMILIES.contains(family) ? TYPE_IPV4 : TYPE_NONE;
          }
          case COOKED -> typeAt(headers, 14, 16);
          case COOKED_V2 -> typeAt(headers, 0, 20);
          case CISCO_HDLC -> typeAt(headers, 2, 4);
          case PPP, PPP_SERIAL -> TYPE_PPP;
          case PPP_ETHERNET -> TYPE_PPPOE;
          default -> throw new Damage(Finding.UNKNOWN_LINK);
        };
    return passEtherType(type, headers);
  }

  /** Moves to the IP header, from that of an EtherType; returns false if there is none. */
  static boolean passEtherType(int first, Headers headers) throws Damage {
    int type = first;
    while (type != TYPE_IPV4 && type != TYPE_IPV6 && type != TYPE_NONE) {
      type =
          switch (type) {
            case TYPE_BRIDGED -> typeAt(headers, 12, 14);
            case TYPE_VLAN, TYPE_QINQ, TYPE_OLD_QINQ -> typeAt(headers, 2, 4);
            case TYPE_MPLS, TYPE_MPLS_MULTICAST -> passLabels(headers);
            case TYPE_PPPOE -> {
              headers.skip(6);
              yield TYPE_PPP;
            }
            case TYPE_PPP -> passPpp(headers);
            default ->
                type <= LONGEST_FRAME && headers.u16(0) == SNAP ? typeAt(headers, 6, 8) : TYPE_NONE;
          };
    }
    return type != TYPE_NONE;
  }

  private static int typeAt(Headers headers, int offset, int headerBytes) throws Damage {
    int type = headers.u16(offset);
    headers.skip(headerBytes);
    return type;
  }

  /** IEEE 802.11. Only data that is neither encrypted nor bundled shows its type. */
  private static int passWifi(Headers headers) throws Damage {
    int kind = headers.u8(0);
    int flags = headers.u8(1);
    if ((kind & 0x4f) != 0x08) {
      return TYPE_NONE;
    }
    boolean qos = (kind & 0x80) != 0;
    int addressed = (flags & 3) == 3 ? 30 : 24;
    if ((flags & 0x40) != 0 || (qos && (headers.u8(addressed) & 0x80) != 0)) {
      throw new Damage(Finding.OPAQUE_WIFI);
    }
    headers.skip(addressed + (qos ? 2 : 0) + (qos && (flags & 0x80) != 0 ? 4 : 0));
    // Some drivers pad the header to a multiple of four bytes.
    headers.skip(headers.u16(0) == SNAP ? 0 : 2);
    return headers.u16(0) == SNAP ? typeAt(headers, 6, 8) : TYPE_NONE;
  }

  /** MPLS does not name its payload, so the first four bits tell (RFC 4385). */
  private static int passLabels(Headers headers) throws Damage {
    boolean bottom = false;
    while (!bottom) {
      bottom = (headers.u8(2) & 1) != 0;
      headers.skip(4);
    }
    int version = headers.u8(0) >> 4;
    if (version == 0) {
      headers.skip(4); // The control word of a pseudowire.
      return TYPE_BRIDGED;
    }
    return version == 4 || version == 6 ? TYPE_IPV4 : TYPE_NONE;
  }

  /** The address and control bytes may be left out, and an odd protocol has one byte (RFC 1661). */
  private static int passPpp(Headers headers) throws Damage {
    headers.skip(headers.u16(0) == 0xff03 ? 2 : 0);
    boolean oneByte = headers.u8(0) % 2 == 1;
    int protocol = oneByte ? headers.u8(0) : headers.u16(0);
    headers.skip(oneByte ? 1 : 2);
    return switch (protocol) {
      case 0x21, 0x57 -> TYPE_IPV4;
      case 0x281 -> TYPE_MPLS;
      default -> TYPE_NONE;
    };
  }
}
