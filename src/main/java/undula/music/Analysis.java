package undula.music;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything found in one recording. Immutable. */
public final class Analysis {
  private final double durationS;
  private final Settings settings;
  private final List<Part> parts;
  private final List<String> warnings;
  private final @Nullable Spectrogram spectrogram;
  private final boolean ensemble;
  private final @Nullable Filming filming;

  public Analysis(double durationS, Settings settings, List<Part> parts, List<String> warnings) {
    this(durationS, settings, parts, warnings, null, false, null);
  }

  private Analysis(
      double durationS,
      Settings settings,
      List<Part> parts,
      List<String> warnings,
      @Nullable Spectrogram spectrogram,
      boolean ensemble,
      @Nullable Filming filming) {
    this.filming = filming;
    this.ensemble = ensemble;
    this.spectrogram = spectrogram;
    this.durationS = durationS;
    this.settings = settings;
    this.parts = List.copyOf(parts);
    this.warnings = List.copyOf(warnings);
  }

  public double durationS() {
    return durationS;
  }

  /** How many multiples of 10 ms lie in the recording. */
  public int frames() {
    return Curve.framesIn(durationS);
  }

  public Settings settings() {
    return settings;
  }

  /** At least one. */
  public List<Part> parts() {
    return parts;
  }

  /** What a user should know before trusting the figures, such as that the file is cut short. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Whether some of it was analysed as a mix. There only notes with vibrato are found, so counts
   * and shares of notes say nothing about the playing.
   */
  public boolean isMix() {
    return spectrogram != null;
  }

  /** A picture of the sound; present for a mix. */
  public Optional<Spectrogram> spectrogram() {
    return Optional.ofNullable(spectrogram);
  }

  /** The same analysis with this picture, or with none. */
  public Analysis with(@Nullable Spectrogram picture) {
    return new Analysis(durationS, settings, parts, warnings, picture, ensemble, filming);
  }

  /** Whether each part stands for one player, with all their notes. */
  public boolean isEnsemble() {
    return ensemble;
  }

  /** The same analysis, with each part taken as one player. */
  public Analysis asEnsemble() {
    return new Analysis(durationS, settings, parts, warnings, spectrogram, true, filming);
  }

  /** Present if players were seen in a film. */
  public Optional<Filming> filming() {
    return Optional.ofNullable(filming);
  }

  /** The same analysis, as one of a film. */
  public Analysis with(Filming film) {
    return new Analysis(durationS, settings, parts, warnings, spectrogram, ensemble, film);
  }

  /** The figures of the whole recording. */
  public Summary summary() {
    return new Summary(parts);
  }
}
