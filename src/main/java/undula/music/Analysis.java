package undula.music;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/**
 * Everything found in one recording. Immutable. The numbers of its notes, passages and slides have
 * the decimals of the tables, so a stored result gives the same summary as a fresh one.
 */
public final class Analysis {
  /** What a changed copy may differ in. It is set only while its analysis is made. */
  private static final class State implements Cloneable {
    double startS;
    List<Part> parts = List.of();
    boolean mix;
    boolean soloist;
    boolean noSoloistFound;
    boolean ensemble;
    boolean shares = true;
    @Nullable Spectrogram spectrogram;
    @Nullable Filming filming;
    // A stored result has no spectrogram to find them in.
    @Nullable List<Interval> storedTutti;

    State copy() {
      try {
        return (State) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final double durationS;
  private final Settings settings;
  private final List<String> warnings;
  private final State state;

  /**
   * Makes one.
   *
   * @hidden
   */
  @Internal
  public Analysis(double durationS, Settings settings, List<Part> parts, List<String> warnings) {
    this.durationS = durationS;
    this.settings = settings;
    this.warnings = List.copyOf(warnings);
    state = new State();
    state.parts = rounded(parts);
  }

  private Analysis(Analysis original, Consumer<State> change) {
    durationS = original.durationS;
    settings = original.settings;
    warnings = original.warnings;
    state = original.state.copy();
    change.accept(state);
  }

  private static List<Part> rounded(List<Part> parts) {
    return parts.stream().map(Part::rounded).toList();
  }

  /** The length of what was analysed: the recording, or the excerpt. */
  public double durationS() {
    return durationS;
  }

  /** Where the analysis starts in the recording; 0 unless it is of an excerpt. */
  public double startS() {
    return state.startS;
  }

  /** Where it ends in the recording. */
  public double endS() {
    return state.startS + durationS;
  }

  /**
   * The same analysis as one of an excerpt. Its parts' times must count from the recording's start.
   *
   * @hidden
   */
  @Internal
  public Analysis withStart(double timeS) {
    return new Analysis(this, copy -> copy.startS = timeS);
  }

  /** The frame at {@link #startS}. */
  public int firstFrame() {
    return Curve.frame(state.startS);
  }

  /** How many multiples of 10 ms lie before {@link #endS}. */
  public int frames() {
    return Curve.framesIn(endS());
  }

  public Settings settings() {
    return settings;
  }

  /** At least one. */
  public List<Part> parts() {
    return state.parts;
  }

  /**
   * The same analysis with other parts, such as corrected ones.
   *
   * @hidden
   */
  @Internal
  public Analysis withParts(List<Part> others) {
    return new Analysis(this, copy -> copy.parts = rounded(others));
  }

  /** What a user should know before trusting the figures, such as that the file is cut short. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Whether some of it was analysed as a mix. There only notes with vibrato are found, so counts
   * and shares of notes say nothing about the playing, except in the {@linkplain #hasSoloist
   * soloist's} part.
   */
  public boolean isMix() {
    return state.mix;
  }

  /**
   * The same analysis, as one of a mix.
   *
   * @hidden
   */
  @Internal
  public Analysis asMix() {
    return new Analysis(this, copy -> copy.mix = true);
  }

  /**
   * Whether part 1 is the soloist with every note, and further parts are others' vibrato. It says
   * what the parts stand for, and so holds also where {@link #foundNoSoloist}.
   */
  public boolean hasSoloist() {
    return state.soloist;
  }

  /** Whether the mode {@code auto} heard sound, and no note of a soloist in it. */
  public boolean foundNoSoloist() {
    return state.noSoloistFound;
  }

  /**
   * Where the soloist plays: the notes of part 1, joined across gaps of up to 3 s. In order of
   * time, and empty without {@link #hasSoloist}.
   */
  public List<Interval> soloStretches() {
    return hasSoloist() ? SoloAndTutti.solo(parts().get(0)) : List.of();
  }

  /**
   * Where only others sound for over 3 s, outside the {@link #soloStretches}; empty without those.
   * Silence and the gaps of an unaccompanied solo are rests, and are in neither list.
   */
  public List<Interval> tuttiStretches() {
    if (state.storedTutti != null) {
      return state.storedTutti;
    }
    return hasSoloist() && isMix() && state.spectrogram != null
        ? SoloAndTutti.tutti(this, state.spectrogram)
        : List.of();
  }

  /**
   * The same analysis, with part 1 taken as the soloist, and with this picture or with none.
   *
   * @hidden
   */
  @Internal
  public Analysis withSoloist(@Nullable Spectrogram picture, boolean accompanied) {
    boolean unheard =
        picture != null && parts().get(0).notes().isEmpty() && SoloAndTutti.hasSound(this, picture);
    return new Analysis(
        this,
        copy -> {
          copy.soloist = true;
          copy.mix = accompanied;
          copy.noSoloistFound |= unheard;
          copy.spectrogram = picture;
        });
  }

  /**
   * The same analysis, with part 1 taken as the soloist, and with what a stored result says of it.
   *
   * @hidden
   */
  @Internal
  public Analysis withStoredSoloist(boolean found, List<Interval> tutti) {
    return new Analysis(
        this,
        copy -> {
          copy.soloist = true;
          copy.noSoloistFound = !found;
          copy.storedTutti = List.copyOf(tutti);
        });
  }

  /**
   * A picture of the sound from {@link #startS} on; present for a mix, and in the mode {@code
   * auto}.
   */
  public Optional<Spectrogram> spectrogram() {
    return Optional.ofNullable(state.spectrogram);
  }

  /**
   * The same analysis with this picture or with none, and of the same kind.
   *
   * @hidden
   */
  @Internal
  public Analysis withSpectrogram(@Nullable Spectrogram picture) {
    return new Analysis(this, copy -> copy.spectrogram = picture);
  }

  /** Whether each part stands for one player, with all their notes. */
  public boolean isEnsemble() {
    return state.ensemble;
  }

  /**
   * The same analysis, with each part taken as one player.
   *
   * @hidden
   */
  @Internal
  public Analysis asEnsemble() {
    return new Analysis(
        this,
        copy -> {
          copy.ensemble = true;
          copy.soloist = false;
        });
  }

  /** Present if players were seen in a film. */
  public Optional<Filming> filming() {
    return Optional.ofNullable(state.filming);
  }

  /**
   * The same analysis, as one of a film.
   *
   * @hidden
   */
  @Internal
  public Analysis with(Filming film) {
    return new Analysis(this, copy -> copy.filming = film);
  }

  /**
   * The figures of the {@linkplain #hasSoloist soloist} if there is one, and else of all parts but
   * those of fixed pitch.
   */
  public Summary summary() {
    return summary(leading());
  }

  private List<Part> leading() {
    return hasSoloist() ? parts().subList(0, 1) : parts();
  }

  /** The figures of some parts, with the least confidence and note length of the settings. */
  public Summary summary(List<Part> some) {
    return summary(some, NoteFilter.of(settings));
  }

  /** The figures of some parts, with another filter than that of the settings. */
  public Summary summary(List<Part> some, NoteFilter filter) {
    return new Summary(some, filter, some.stream().allMatch(this::hasEveryNote));
  }

  /**
   * The same analysis, as one whose straight notes give no share of vibrato.
   *
   * @hidden
   */
  @Internal
  public Analysis withoutShares() {
    return new Analysis(this, copy -> copy.shares = false);
  }

  private boolean hasEveryNote(Part part) {
    return state.shares
        && !filming().map(Filming::silent).orElse(false)
        && (hasSoloist() ? part.number() == 1 : !isMix());
  }

  /**
   * The A that the notes of {@link #summary()} are tuned to, within a quarter tone of the parameter
   * {@code a4}. Doubtful notes count, and those without a verdict do not. Empty if they are too
   * few, or keep to no scale of semitones.
   */
  public OptionalDouble tuningHz() {
    return Tuning.a4Hz(
        leading().stream()
            .filter(part -> !part.hasFixedPitch())
            .flatMap(part -> part.notes().stream())
            .toList(),
        settings.get(Pitch.A4));
  }
}
