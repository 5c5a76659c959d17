package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the five-tuples of rows, and spells protocols and ports alike for all formats. */
final class Routes implements Serializable {
  private static final long serialVersionUID = 1;

  static final int HIGHEST_PORT = 65_535;

  private static final Map<String, String> PROTOCOLS =
      Map.of(
          "1",
          "icmp",
          "2",
          "igmp",
          "6",
          "tcp",
          "17",
          "udp",
          "47",
          "gre",
          "50",
          "esp",
          "58",
          "icmp6",
          "132",
          "sctp",
          "ipv6-icmp",
          "icmp6",
          "icmpv6",
          "icmp6");

  /** Argus and Wireshark print the names of services unless told not to. */
  private static final Map<String, Integer> SERVICES =
      Stream.of(
              ("ftp-data 20,ftp 21,ssh 22,telnet 23,smtp 25,domain 53,bootps 67,bootpc 68,http 80,"
                      + "www 80,pop3 110,ntp 123,netbios-ns 137,netbios-dgm 138,netbios-ssn 139,"
                      + "imap 143,snmp 161,ldap 389,https 443,microsoft-ds 445,syslog 514,"
                      + "submission 587,imaps 993,pop3s 995,ssdp 1900,nfs 2049,mdns 5353")
                  .split(",", -1))
          .map(entry -> entry.split(" ", -1))
          .collect(Collectors.toMap(entry -> entry[0], entry -> Integer.valueOf(entry[1])));

  private static final Pattern HEX = Pattern.compile("0x\\p{XDigit}{1,4}");

  private static final Pattern THOUSANDS = Pattern.compile("[.,](?=\\d{3}$)");

  private final int proto;
  private final int src;
  private final int srcPort;
  private final int dst;
  private final int dstPort;

  Routes(Columns columns) {
    proto = columns.of(Role.PROTO);
    src = columns.of(Role.SRC);
    srcPort = columns.of(Role.SRC_PORT);
    dst = columns.of(Role.DST);
    dstPort = columns.of(Role.DST_PORT);
  }

  Set<Field> fields() {
    Set<Field> fields = EnumSet.noneOf(Field.class);
    Map.of(
            Field.PROTO,
            proto,
            Field.SRC,
            src,
            Field.SRC_PORT,
            srcPort,
            Field.DST,
            dst,
            Field.DST_PORT,
            dstPort)
        .forEach(
            (field, column) -> {
              if (column >= 0) {
                fields.add(field);
              }
            });
    return fields;
  }

  Route read(Cells row, Tally tally) throws Damage {
    return new Route(
        protocol(row),
        row.text(src),
        port(row, srcPort, tally),
        row.text(dst),
        port(row, dstPort, tally));
  }

  private String protocol(Cells row) {
    if (row.is(proto, "tcp")) {
      return "tcp";
    }
    String name = row.text(proto).toLowerCase(Locale.ROOT);
    return PROTOCOLS.getOrDefault(name, name);
  }

  private static int port(Cells row, int column, Tally tally) throws Damage {
    if (row.isUnset(column)) {
      return Route.NO_PORT;
    }
    long number = row.digits(column, 0);
    if (number > HIGHEST_PORT) {
      throw new Damage(Finding.BAD_PORT);
    }
    return number == Cells.NO_NUMBER ? port(row.text(column), tally) : (int) number;
  }

  static int port(String text, Tally tally) {
    if (HEX.matcher(text).matches()) {
      return Integer.decode(text);
    }
    BigDecimal number = Numbers.decimal(THOUSANDS.matcher(text).replaceFirst(""), false);
    if (number != null
        && number.signum() >= 0
        && number.doubleValue() <= HIGHEST_PORT
        && number.stripTrailingZeros().scale() <= 0) {
      return number.intValue();
    }
    Integer known = SERVICES.get(text.toLowerCase(Locale.ROOT));
    if (known != null) {
      return known;
    }
    // What is left is a name, or ICMP's type and code.
    if (number == null && !text.isEmpty()) {
      tally.add(Finding.NAMED_PORT, () -> text);
    }
    return text.hashCode() | Integer.MIN_VALUE;
  }
}
