package undula.analysis;

import undula.io.audio.Excerpt;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.published.driedger.Bank;

/**
 * The settings that take any number within a range, for {@link Analyser#with(NumberSetting,
 * double)}. Later releases may add to these.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum NumberSetting {
  /** The pitch that names the notes. */
  A4_HZ(Pitch.A4),
  /** Slower swings are no vibrato. */
  MIN_RATE_HZ(Limits.MIN_RATE),
  /** Faster swings are no vibrato. */
  MAX_RATE_HZ(Limits.MAX_RATE),
  /** Narrower swings (±) are no vibrato. */
  MIN_EXTENT_CENTS(Limits.MIN_EXTENT),
  /** Wider swings (±) are no vibrato. */
  MAX_EXTENT_CENTS(Limits.MAX_EXTENT),
  /** The lowest F0 to look for. */
  MIN_PITCH_HZ(PitchLimits.MIN_PITCH),
  /** The highest F0 to look for. */
  MAX_PITCH_HZ(PitchLimits.MAX_PITCH),
  /** Softer sound, in dB full scale, has no pitch. */
  LEVEL_THRESHOLD_DB(PitchLimits.LEVEL_THRESHOLD),
  /** The salience above which Driedger's templates find vibrato. */
  TEMPLATE_THRESHOLD(Bank.THRESHOLD),
  /** The step of rate in {@link Choice.Templates#DRIEDGER_OWN}. */
  RATE_STEP_HZ(Bank.RATE_STEP),
  /** The step of extent in {@link Choice.Templates#DRIEDGER_OWN}. */
  EXTENT_STEP_CENTS(Bank.EXTENT_STEP),
  /** A less likely verdict is doubtful. */
  MIN_CONFIDENCE(NoteFilter.MIN_CONFIDENCE),
  /** A shorter note is doubtful. */
  MIN_NOTE_LENGTH_S(NoteFilter.MIN_NOTE_LENGTH),
  /** Where the analysis starts. */
  START_S(Excerpt.START),
  /** Where it ends; 0 is the end of the file. */
  END_S(Excerpt.END),
  /** How many times too fast the file plays. */
  TRANSFER_SPEED(Excerpt.TRANSFER_SPEED);

  private final Parameter parameter;

  NumberSetting(Parameter parameter) {
    this.parameter = parameter;
  }

  /** Its identifier, range, default and description. */
  public Parameter parameter() {
    return parameter;
  }
}
