package undula.score;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import javax.sound.midi.SysexMessage;

/** Which channels of one MIDI port play drums, under General MIDI, Roland's GS or Yamaha's XG. */
final class DrumChannels {
  private static final int USUAL_CHANNEL = 9;
  private static final int GM2_DRUM_BANK = 120;
  private static final int GM2_MELODY_BANK = 121;
  // Under GS these two hold the pitched sounds of older devices.
  private static final Set<Integer> XG_DRUM_BANKS = Set.of(126, 127);

  // System exclusive messages in hexadecimal, for any device number.
  private static final String GM_ON = "f07e..090[13].*";
  private static final String GS_RESET = "f041..4212[04]0007f.*";
  private static final String XG_ON = "f0431.4c00007e.*";
  private static final String GS_RHYTHM_PART = "f041..4212401.15...*";
  private static final String XG_PART_MODE = "f0431.4c080.07...*";

  private enum Standard {
    GM,
    GS,
    XG
  }

  private final Map<Integer, Boolean> assigned = new HashMap<>();
  private Standard standard = Standard.GM;

  boolean contains(int channel) {
    return assigned.getOrDefault(channel, channel == USUAL_CHANNEL);
  }

  void selectBank(int channel, int bank) {
    if (bank == GM2_DRUM_BANK || (standard != Standard.GS && XG_DRUM_BANKS.contains(bank))) {
      assigned.put(channel, true);
    } else if (bank == GM2_MELODY_BANK || standard == Standard.XG) {
      assigned.put(channel, false);
    } else if (standard == Standard.GM) {
      assigned.remove(channel);
    }
  }

  void readSystemExclusive(SysexMessage event) {
    byte[] message = event.getMessage();
    String hex = HexFormat.of().formatHex(message);
    if (hex.matches(GM_ON)) {
      reset(Standard.GM);
    } else if (hex.matches(GS_RESET)) {
      reset(Standard.GS);
    } else if (hex.matches(XG_ON)) {
      reset(Standard.XG);
    } else if (hex.matches(GS_RHYTHM_PART)) {
      standard = Standard.GS;
      // GS lists the usual drum channel first, and then the others in order.
      int block = message[6] & 0x0F;
      int channel = block == 0 ? USUAL_CHANNEL : block <= USUAL_CHANNEL ? block - 1 : block;
      assigned.put(channel, message[8] != 0);
    } else if (hex.matches(XG_PART_MODE)) {
      standard = Standard.XG;
      assigned.put((int) message[5], message[7] != 0);
    }
  }

  private void reset(Standard next) {
    standard = next;
    assigned.clear();
  }
}
