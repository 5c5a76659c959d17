package io.flowsweep.packet.tcp;

import io.flowsweep.packet.congestion.Bbr;
import io.flowsweep.packet.congestion.CongestionControl;
import io.flowsweep.packet.congestion.Cubic;
import io.flowsweep.packet.congestion.Dctcp;
import io.flowsweep.packet.congestion.Reno;
import io.flowsweep.packet.congestion.Window;
import io.flowsweep.packet.wire.LongRing;
import java.util.Objects;
import java.util.function.Function;

/** The values of the parameter {@code tcp}. All but the first differ only in their window rule. */
public enum Tcp {
  NEWRENO,
  RENO,
  CUBIC,
  DCTCP,
  BBR;

  /** The two ends of one connection. */
  public record Ends(Sender sender, Receiver receiver) {}

  public Ends connect(Socket socket) {
    return switch (this) {
      case NEWRENO -> new Ends(new NewRenoSender(socket), new NewRenoReceiver(socket));
      case RENO -> withSack(socket, Reno::new);
      case CUBIC -> withSack(socket, Cubic::new);
      case DCTCP -> withSack(socket, Dctcp::new);
      case BBR -> withSack(socket, Bbr::new);
    };
  }

  private Ends withSack(Socket socket, Function<Window, CongestionControl> rule) {
    LongRing arrivals = new LongRing();
    TcpOptions options = socket.options();
    return new Ends(
        new SackSender(
            socket,
            arrivals,
            rule,
            options.ecn() || impliesEcn(),
            Objects.requireNonNullElse(options.bursts(), burstsByDefault())),
        new SackReceiver(socket, arrivals));
  }

  /** DCTCP has been held only to ns-3, which sends each packet as soon as it may. */
  public boolean burstsByDefault() {
    return this != NEWRENO && this != DCTCP;
  }

  public boolean impliesEcn() {
    return this == DCTCP;
  }
}
