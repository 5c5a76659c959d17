package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.ByteWindow;
import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Source;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a pcap or pcapng file, and gives each connection as far as this file shows it. */
public final class CaptureReader implements Source {
  public static final Traits TRAITS =
      new Traits(Format.CAPTURE, "payload", Clock.DATED, Traits.CONNECTION, false, List.of());

  private final ByteWindow window;
  private final String name;
  private final Tally tally;
  private final ConnectionTable connections;
  private final PacketDecoder decoder;
  private final Frame frame = new Frame();
  private @Nullable FrameReader frames;

  /** Holds at most so many connections; beyond that, it gives them in parts. */
  public CaptureReader(
      InputStream in, String name, int mostConnections, Consumer<Connection> parts, Tally tally) {
    this.window = new ByteWindow(in, 0);
    this.name = name;
    this.tally = tally;
    this.connections = new ConnectionTable(mostConnections, parts);
    this.decoder = new PacketDecoder(connections::add, tally);
  }

  public static boolean recognises(byte[] head) {
    int magic = head.length < Integer.BYTES ? 0 : ByteBuffer.wrap(head).getInt();
    return magic == PcapngFrames.SECTION || PcapFrames.isMagic(magic);
  }

  @Override
  public boolean advance() throws IOException {
    try {
      if (!window.has(1)) {
        window.checkEnd();
        return finish();
      }
      if (frames == null) {
        boolean next = window.bytes()[window.start()] == (byte) PcapngFrames.SECTION;
        frames = next ? new PcapngFrames(window) : new PcapFrames(window);
      }
      if (frames.read(frame)) {
        tally.add(Finding.RECORDS);
        decoder.decode(frame);
      }
      return true;
    } catch (Damage e) {
      Finding finding = e.finding();
      tally.add(
          finding,
          () ->
              finding == Finding.UNKNOWN_LINK
                  ? name + ": link type " + frame.linkType
                  : name + ", byte " + frame.offset);
      if (finding == Finding.CUT_PACKET) {
        window.skip(window.available());
      }
      return true;
    } catch (BrokenFile e) {
      tally.add(
          Finding.BROKEN_FILE, () -> name + ", byte " + window.offset() + ": " + e.getMessage());
      return finish();
    }
  }

  private boolean finish() {
    decoder.finish();
    connections.flush();
    return false;
  }
}
