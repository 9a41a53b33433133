package undula.hosts.extractor;

import java.util.function.Consumer;
import undula.analysis.Analyser;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.published.driedger.Bank;

/** A host's sliders can be anywhere, and a host cannot show why a plugin refuses to start. */
public final class UsableSettings {
  // Of a limit's value: an empty range of pitch opens to a whole tone.
  private static final double LEAST_WIDTH = 0.12;

  private final Consumer<String> warn;
  private Settings settings;

  private UsableSettings(Settings settings, Consumer<String> warn) {
    this.settings = settings;
    this.warn = warn;
  }

  /**
   * The nearest settings that a plugin can use on so many channels. Each change is told on standard
   * error.
   */
  public static Settings nearest(Settings given, int channels) {
    return nearest(given, channels, Feature::warn);
  }

  static Settings nearest(Settings given, int channels, Consumer<String> warn) {
    UsableSettings usable = new UsableSettings(given, warn);
    if (channels > 0 && given.get(Runs.CHANNEL) > channels) {
      usable.change(Runs.CHANNEL, channels, "the sound has no channel " + given.text(Runs.CHANNEL));
    }
    usable.order(Limits.MIN_RATE, Limits.MAX_RATE);
    usable.order(Limits.MIN_EXTENT, Limits.MAX_EXTENT);
    usable.order(PitchLimits.MIN_PITCH, PitchLimits.MAX_PITCH);
    Parameter mode = new Analyser().settings().parameter("mode");
    if (Bank.isPublished(given) && given.text(mode).equals("solo")) {
      usable.change(Bank.TEMPLATES, Bank.TEMPLATES.defaultValue(), "solo mode uses no templates");
    }
    return usable.settings;
  }

  private void order(Parameter low, Parameter high) {
    double given = settings.get(low);
    double other = settings.get(high);
    if (given < other) {
      return;
    }
    String cause =
        "%s %s is not below %s %s"
            .formatted(low.id(), settings.text(low), high.id(), settings.text(high));
    double from = low.nearest(other);
    double to = high.nearest(given);
    double width = Math.max(1, Math.ceil(LEAST_WIDTH * given));
    if (from >= to) {
      from = low.nearest(Math.min(from, to) - width / 2);
      to = high.nearest(Math.max(from + width, to));
    }
    settings = settings.with(low.id(), from).with(high.id(), to);
    warn.accept(
        "%s, so %s to %s %s is used"
            .formatted(cause, settings.text(low), settings.text(high), low.unit()));
  }

  private void change(Parameter parameter, double value, String cause) {
    settings = settings.with(parameter.id(), value);
    warn.accept(
        "%s, so %s is set to %s".formatted(cause, parameter.id(), settings.text(parameter)));
  }
}
