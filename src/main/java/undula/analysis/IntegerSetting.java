package undula.analysis;

import undula.io.audio.AudioTrack;
import undula.music.Parameter;
import undula.published.gleiser.Correlogram;
import undula.video.Film;

/**
 * The settings that take a whole number, for {@link Analyser#with(IntegerSetting, int)}. Later
 * releases may add to these.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum IntegerSetting {
  /** The channel, counted from 1; 0 mixes them all. */
  CHANNEL(Analyser.CHANNEL),
  /** The audio stream, counted from 1; 0 takes the first that has sound. */
  TRACK(AudioTrack.PARAMETER),
  /** The length of the correlogram's windows, in steps of 10; 0 suits it to the pitch. */
  WINDOW_MS(Correlogram.WINDOW),
  /** The most players that a film may show; 0 finds their number. */
  PLAYERS(Film.PLAYERS);

  private final Parameter parameter;

  IntegerSetting(Parameter parameter) {
    this.parameter = parameter;
  }

  /** Its identifier, range, default and description. */
  public Parameter parameter() {
    return parameter;
  }
}
