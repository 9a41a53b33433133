package undula.score;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.sound.midi.ShortMessage;

/** The pitch bend of one MIDI channel over time. */
final class PitchWheel {
  private static final int CENTRE = 8192;
  private static final int DATA_ENTRY = 6;
  private static final int DATA_ENTRY_LSB = 38;
  private static final int NRPN_LSB = 98;
  private static final int NRPN_MSB = 99;
  private static final int RPN_LSB = 100;
  private static final int RPN_MSB = 101;
  private static final int RESET_CONTROLLERS = 121;
  private static final int NO_PARAMETER = 127;

  private final NavigableMap<Long, Double> semitonesByTick = new TreeMap<>();
  private double deflection;
  private int rangeSemitones = 2;
  private int rangeCents;
  private int parameterMsb = NO_PARAMETER;
  private int parameterLsb = NO_PARAMETER;
  private boolean registered;

  /** Takes the channel's messages in order of time. */
  void read(long tick, ShortMessage message) {
    if (message.getCommand() == ShortMessage.PITCH_BEND) {
      deflection = (double) ((message.getData2() << 7 | message.getData1()) - CENTRE) / CENTRE;
    } else if (message.getCommand() == ShortMessage.CONTROL_CHANGE) {
      readController(message.getData1(), message.getData2());
    }
    double semitones = deflection * (rangeSemitones + rangeCents / 100.0);
    if (semitones != semitonesAt(tick)) {
      semitonesByTick.put(tick, semitones);
    }
  }

  /** The range is registered parameter 0. */
  private void readController(int number, int value) {
    boolean ofRange = registered && parameterMsb == 0 && parameterLsb == 0;
    switch (number) {
      case RPN_MSB -> {
        registered = true;
        parameterMsb = value;
      }
      case RPN_LSB -> {
        registered = true;
        parameterLsb = value;
      }
      case NRPN_MSB, NRPN_LSB -> registered = false;
      case DATA_ENTRY -> {
        if (ofRange) {
          rangeSemitones = value;
          rangeCents = 0;
        }
      }
      case DATA_ENTRY_LSB -> rangeCents = ofRange ? value : rangeCents;
      case RESET_CONTROLLERS -> {
        registered = false;
        deflection = 0;
      }
      default -> {}
    }
  }

  double semitonesAt(long tick) {
    Map.Entry<Long, Double> last = semitonesByTick.floorEntry(tick);
    return last == null ? 0 : last.getValue();
  }

  boolean movesBetween(long fromTick, long toTick) {
    return !semitonesByTick.subMap(fromTick, false, toTick, false).isEmpty();
  }
}
