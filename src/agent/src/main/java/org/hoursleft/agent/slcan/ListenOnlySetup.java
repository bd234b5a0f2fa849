package org.hoursleft.agent.slcan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.hoursleft.agent.serial.Link;
import org.hoursleft.formats.input.Node;

/**
 * The only bytes that are ever written to a CAN adapter. There is no fall-back: an adapter opened
 * without its listen-only command would acknowledge frames on the machine's bus. A CANable's stock
 * firmware does so all the same, because its O undoes M1.
 */
final class ListenOnlySetup {
  /** Waits for the adapter's answer to a command. */
  interface Replies {
    /**
     * False only if the answer is BEL. Some adapters never answer.
     *
     * @param trustsYes whether a CR ends the wait; it may be a late answer to an earlier command
     */
    boolean accepted(Link link, long patienceNanos, boolean trustsYes) throws IOException;
  }

  /** In the order of the commands S0 to S8. */
  private static final List<Long> BITRATES =
      Arrays.asList(
          10_000L, 20_000L, 50_000L, 100_000L, 125_000L, 250_000L, 500_000L, 800_000L, 1_000_000L);

  private static final long PATIENCE_NANOS = 100_000_000L;
  private static final byte[] CLOSE = command("C");
  private static final byte[] OPEN_LISTENING = command("L");
  private static final byte[] SILENT_MODE = command("M1");
  private static final byte[] OPEN = command("O");

  private final boolean canable;
  private final byte[] setBitrate;

  ListenOnlySetup(Node source) {
    if (source.find("adapter") == null) {
      throw source.error(
          "slcan needs 'adapter: lawicel' or 'adapter: canable'; their listen-only commands differ");
    }
    canable = source.get("adapter").oneOf("lawicel", "canable").equals("canable");
    Node bitrate = source.find("bitrate");
    int code = BITRATES.indexOf(bitrate == null ? 250_000L : bitrate.whole(1, 100_000_000));
    if (code < 0) {
      throw source.get("bitrate").error("expected bits a second, one of " + BITRATES);
    }
    setBitrate = command("S" + code);
  }

  private static byte[] command(String text) {
    return (text + "\r").getBytes(StandardCharsets.US_ASCII);
  }

  /** False if the adapter refused, in which case it was not opened. */
  boolean run(Link link, Replies replies) throws IOException {
    // A channel that is closed already answers BEL, which is no fault.
    link.write(CLOSE);
    replies.accepted(link, PATIENCE_NANOS, true);
    link.write(setBitrate);
    replies.accepted(link, PATIENCE_NANOS, true);
    // To a Lawicel adapter M1 is a malformed filter. Its BEL is what holds the O back.
    link.write(canable ? SILENT_MODE : OPEN_LISTENING);
    if (!replies.accepted(link, 3 * PATIENCE_NANOS, !canable)) {
      return false;
    }
    if (canable) {
      link.write(OPEN);
    }
    return true;
  }

  String refusal() {
    return "the adapter refuses the listen-only command "
        + (canable ? "M1; is it 'adapter: lawicel'?" : "L; is it 'adapter: canable'?");
  }
}
