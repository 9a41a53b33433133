package undula.pipeline.network;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.signal.Range;

/** An instrument or voice that the user names as the soloist. */
public enum SoloInstrument {
  VIOLIN(Family.BOWED, 55, 74, 105),
  VIOLA(Family.BOWED, 48, 65, 93),
  CELLO(Family.BOWED, 36, 54, 84),
  BASS(Family.BOWED, 23, 42, 67),
  FLUTE(Family.WIND, 59, 79, 98),
  OBOE(Family.WIND, 58, 74, 93),
  CLARINET(Family.WIND, 49, 68, 94),
  BASSOON(Family.WIND, 34, 51, 76),
  SAXOPHONE(Family.WIND, 36, 63, 89),
  TRUMPET(Family.WIND, 52, 70, 89),
  HORN(Family.WIND, 34, 61, 77),
  TROMBONE(Family.WIND, 34, 55, 77),
  ERHU(Family.BOWED, 62, 74, 98),
  GUITAR(Family.PLUCKED, 38, 62, 88),
  VOICE(Family.VOICE, 36, 62, 89),
  SOPRANO(Family.VOICE, 57, 73, 89),
  ALTO(Family.VOICE, 50, 66, 81),
  TENOR(Family.VOICE, 45, 60, 75),
  BARITONE(Family.VOICE, 41, 56, 70),
  BASS_VOICE(Family.VOICE, 36, 52, 67);

  /** The kinds of tone that the network tells apart, each with its channel. */
  enum Family {
    VOICE(0),
    BOWED(1),
    WIND(2),
    PLUCKED(3);

    final int channel;

    Family(int channel) {
      this.channel = channel;
    }
  }

  public static final Parameter PARAMETER =
      Parameter.choice(
          "instrument",
          "Instrument",
          Stream.concat(Stream.of("any"), Arrays.stream(values()).map(SoloInstrument::id)).toList(),
          "Whom to follow as the soloist, and whose typical rates and extents to quote");

  // For old pitch standards and scordatura.
  private static final int SPARE_SEMITONES = 2;

  final Family family;
  final int registerMidi;
  private final int lowestMidi;
  private final int highestMidi;

  SoloInstrument(Family family, int lowestMidi, int registerMidi, int highestMidi) {
    this.family = family;
    this.lowestMidi = lowestMidi;
    this.registerMidi = registerMidi;
    this.highestMidi = highestMidi;
  }

  /** Empty for {@code any}. */
  public static Optional<SoloInstrument> of(Settings settings) {
    String id = settings.text(PARAMETER);
    return Arrays.stream(values()).filter(instrument -> instrument.id().equals(id)).findFirst();
  }

  /** Its name as a value of the parameter. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The soloist's pitches: the instrument's compass, unless the user has set a limit. */
  public static Range compassCents(Settings settings) {
    Range limits = PitchLimits.cents(settings);
    return of(settings).map(instrument -> instrument.compassCents(settings, limits)).orElse(limits);
  }

  private Range compassCents(Settings settings, Range limits) {
    double lowest =
        isSet(PitchLimits.MIN_PITCH, settings)
            ? limits.from()
            : 100.0 * (lowestMidi - SPARE_SEMITONES - 69);
    double highest =
        isSet(PitchLimits.MAX_PITCH, settings)
            ? limits.to()
            : 100.0 * (highestMidi + SPARE_SEMITONES - 69);
    return lowest < highest ? new Range(lowest, highest) : limits;
  }

  private static boolean isSet(Parameter limit, Settings settings) {
    return settings.get(limit) != limit.defaultValue();
  }
}
