package io.flowsweep.logs.rows;

import java.util.List;

/**
 * Small logs in each text format. In most, 10.0.0.1 sends 100 bytes and gets 5000, and 2.5 s later
 * sends 60.
 */
public final class Samples {
  public static final String ZEEK =
      """
      #separator \\x09
      #path\tconn
      #fields\tts\tuid\tid.orig_h\tid.orig_p\tid.resp_h\tid.resp_p\tproto\tservice\tduration\torig_bytes\tresp_bytes\tconn_state
      #types\ttime\tstring\taddr\tport\taddr\tport\tenum\tstring\tinterval\tcount\tcount\tstring
      1704067200.000000\tC1\t10.0.0.1\t40000\t10.0.0.2\t80\ttcp\thttp\t1.5\t100\t5000\tSF
      1704067201.000000\tC2\t10.0.0.1\t40001\t10.0.0.2\t80\ttcp\t-\t-\t-\t-\tS0
      1704067202.500000\tC3\t10.0.0.1\t5353\t10.0.0.3\t53\tudp\tdns\t0.1\t60\t0\tS0
      #close\t2024-01-01-00-01-00
      """;

  public static final String ZEEK_JSON =
      """
      {"ts":"2024-01-01T00:00:00.000000Z","id.orig_h":"10.0.0.1","id.orig_p":40000,"id.resp_h":"10.0.0.2","id.resp_p":80,"proto":"tcp","duration":1.5,"orig_bytes":100,"resp_bytes":5000}
      {"resp_bytes":0,"orig_bytes":60,"ts":"2024-01-01T01:00:02.5+01:00","id":{"orig_h":"10.0.0.1","orig_p":5353,"resp_h":"10.0.0.3","resp_p":53},"proto":"udp","duration":0.1,"tunnel_parents":["a"]}
      """;

  static final String OLD_NFDUMP =
      """
      ts,te,td,sa,da,sp,dp,pr,flg,ipkt,ibyt,opkt,obyt
      2024-01-01 00:00:00,2024-01-01 00:00:01,1.500,10.0.0.1,10.0.0.2,40000,80,TCP,...AP...,2,100,4,5000
      2024-01-01 00:00:02.500,2024-01-01 00:00:02,0.100,10.0.0.1,10.0.0.3,5353,53,UDP,........,1,60,0,0
      Summary
      flows,bytes,packets,avg_bps,avg_pps,avg_bpp
      2,5160,7,100,1,700
      """;

  static final String NEW_NFDUMP =
      """
      firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,packets,bytes,flows
      2024-01-01 00:00:00.000,1.500,6,10.0.0.1,40000,10.0.0.2,80,2,100,1
      2024-01-01 00:00:00.000,1.500,6,10.0.0.2,80,10.0.0.1,40000,4,5000,1
      2024-01-01 00:00:02.500,0.100,17,10.0.0.1,5353,10.0.0.3,53,1,60,1
      """;

  static final String ARGUS =
      """
      StartTime,Dur,Proto,SrcAddr,Sport,Dir,DstAddr,Dport,TotPkts,TotBytes,SrcBytes
      2024/01/01 00:00:00.000000,0.0,man,0,0,,0,0,0,900,0
      2024/01/01 00:00:00.000000,1.5,tcp,10.0.0.1,40000,   ->,10.0.0.2,http,6,5100,100
      2024/01/01 00:00:02.500000,0.1,udp,10.0.0.1,5353,  <->,10.0.0.3,0x0035,1,60,60
      """;

  static final String WIRESHARK =
      """
      "Address A","Port A","Address B","Port B","Packets","Bytes","Packets A → B","Bytes A → B","Packets B → A","Bytes B → A","Rel Start","Duration"
      "10.0.0.1",40000,"10.0.0.2",80,6,5100,2,100,4,5000,0.25,1.5
      "10.0.0.1",5353,"10.0.0.3",53,1,60,1,60,0,0,2.75,0.1
      """;

  static final String TSHARK =
      """
      ================================================================================
      TCP Conversations
      Filter:<No Filter>
                                   |       <-      | |       ->      | |     Total     |    Relative    |   Duration   |
                                   | Frames  Bytes | | Frames  Bytes | | Frames  Bytes |      Start     |              |
      10.0.0.1:40000  <-> 10.0.0.2:80    4 5,000 bytes    2 100 bytes    6 5,100 bytes     0.250000000         1.5000
      10.0.0.1:5353   <-> 10.0.0.3:53    0 0 bytes        1 60 bytes     1 60 bytes        2.750000000         0.1000
      ================================================================================
      """;

  public static final String AWS =
      """
      version account-id interface-id srcaddr dstaddr srcport dstport protocol packets bytes start end action log-status
      2 123456789010 eni-1 10.0.0.2 10.0.0.1 80 40000 6 9 5000 1704067200 1704067260 ACCEPT OK
      2 123456789010 eni-1 - - - - - - - 1704067200 1704067260 - NODATA
      2 123456789010 eni-1 10.0.0.9 10.0.0.1 1 23 6 1 40 1704067200 1704067260 REJECT OK
      2 123456789010 eni-1 10.0.0.2 10.0.0.1 80 40000 6 9 3000 1704067262 1704067320 ACCEPT OK
      2 123456789010 eni-1 10.0.0.2 10.0.0.1 80 40000 6 9 700 1704070800 1704070810 ACCEPT OK
      """;

  static final String ACCESS =
      """
      10.0.0.1 - - [01/Jan/2024:01:00:00 +0100] "GET /a\\" 200 7 \\"b HTTP/1.1" 200 5000 "-" "curl"
      10.0.0.1 - - [01/Jan/2024:00:00:01 +0000] "GET / HTTP/1.1" 304 -
      example.org:443 2001:db8::1 - user [31/Dec/2023:19:00:03 -0500] "" 400 60 "-" "-" 0.003
      """;

  static final String HPCC = "2\n0 1 3 100 5000 2.0\n1 0 3 100 60 2.000001\n1 2 3 100 77 3\n";

  static final List<String> ALL =
      List.of(ZEEK, ZEEK_JSON, OLD_NFDUMP, NEW_NFDUMP, ARGUS, WIRESHARK, TSHARK, AWS, ACCESS, HPCC);

  private Samples() {}
}
