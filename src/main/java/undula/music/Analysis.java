package undula.music;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/**
 * Everything found in one recording. Immutable. The numbers of its notes, passages and slides have
 * the decimals of the tables, so a stored result gives the same summary as a fresh one.
 */
public final class Analysis {
  private enum Trait {
    MIX,
    SOLOIST,
    NO_SOLOIST_FOUND,
    ENSEMBLE,
    NO_SHARES
  }

  private final double startS;
  private final double durationS;
  private final Settings settings;
  private final List<Part> parts;
  private final List<String> warnings;
  private final @Nullable Spectrogram spectrogram;
  private final Set<Trait> traits;
  private final @Nullable Filming filming;
  // A stored result has no spectrogram to find them in.
  private final @Nullable List<Interval> storedTutti;

  /**
   * Makes one.
   *
   * @hidden
   */
  @Internal
  public Analysis(double durationS, Settings settings, List<Part> parts, List<String> warnings) {
    this(0, durationS, settings, rounded(parts), warnings, null, Set.of(), null, null);
  }

  private Analysis(
      double startS,
      double durationS,
      Settings settings,
      List<Part> parts,
      List<String> warnings,
      @Nullable Spectrogram spectrogram,
      Set<Trait> traits,
      @Nullable Filming filming,
      @Nullable List<Interval> storedTutti) {
    this.storedTutti = storedTutti;
    this.startS = startS;
    this.filming = filming;
    this.traits = traits;
    this.spectrogram = spectrogram;
    this.durationS = durationS;
    this.settings = settings;
    this.parts = List.copyOf(parts);
    this.warnings = List.copyOf(warnings);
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
    return startS;
  }

  /** Where it ends in the recording. */
  public double endS() {
    return startS + durationS;
  }

  /**
   * The same analysis as one of an excerpt. Its parts' times must count from the recording's start.
   *
   * @hidden
   */
  @Internal
  public Analysis withStart(double timeS) {
    return new Analysis(
        timeS, durationS, settings, parts, warnings, spectrogram, traits, filming, storedTutti);
  }

  /** The frame at {@link #startS}. */
  public int firstFrame() {
    return Curve.frame(startS);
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
    return parts;
  }

  /**
   * The same analysis with other parts, such as corrected ones.
   *
   * @hidden
   */
  @Internal
  public Analysis withParts(List<Part> others) {
    return new Analysis(
        startS,
        durationS,
        settings,
        rounded(others),
        warnings,
        spectrogram,
        traits,
        filming,
        storedTutti);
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
    return traits.contains(Trait.MIX);
  }

  /**
   * The same analysis, as one of a mix.
   *
   * @hidden
   */
  @Internal
  public Analysis asMix() {
    return with(traitsWith(Trait.MIX, true));
  }

  /**
   * Whether part 1 is the soloist with every note, and further parts are others' vibrato. It says
   * what the parts stand for, and so holds also where {@link #foundNoSoloist}.
   */
  public boolean hasSoloist() {
    return traits.contains(Trait.SOLOIST);
  }

  /** Whether the mode {@code auto} heard sound, and no note of a soloist in it. */
  public boolean foundNoSoloist() {
    return traits.contains(Trait.NO_SOLOIST_FOUND);
  }

  /**
   * Where the soloist plays: the notes of part 1, joined across gaps of up to 3 s. In order of
   * time, and empty without {@link #hasSoloist}.
   */
  public List<Interval> soloStretches() {
    return hasSoloist() ? SoloAndTutti.solo(parts.get(0)) : List.of();
  }

  /**
   * Where only others sound for over 3 s, outside the {@link #soloStretches}; empty without those.
   * Silence and the gaps of an unaccompanied solo are rests, and are in neither list.
   */
  public List<Interval> tuttiStretches() {
    if (storedTutti != null) {
      return storedTutti;
    }
    return hasSoloist() && isMix() && spectrogram != null
        ? SoloAndTutti.tutti(this, spectrogram)
        : List.of();
  }

  /**
   * The same analysis, with part 1 taken as the soloist, and with this picture or with none.
   *
   * @hidden
   */
  @Internal
  public Analysis withSoloist(@Nullable Spectrogram picture, boolean accompanied) {
    Set<Trait> changed = traitsWith(Trait.MIX, accompanied);
    changed.add(Trait.SOLOIST);
    if (picture != null && parts.get(0).notes().isEmpty() && SoloAndTutti.hasSound(this, picture)) {
      changed.add(Trait.NO_SOLOIST_FOUND);
    }
    return new Analysis(
        startS, durationS, settings, parts, warnings, picture, changed, filming, storedTutti);
  }

  /**
   * The same analysis, with part 1 taken as the soloist, and with what a stored result says of it.
   *
   * @hidden
   */
  @Internal
  public Analysis withStoredSoloist(boolean found, List<Interval> tutti) {
    Set<Trait> changed = traitsWith(Trait.NO_SOLOIST_FOUND, !found);
    changed.add(Trait.SOLOIST);
    return new Analysis(
        startS,
        durationS,
        settings,
        parts,
        warnings,
        spectrogram,
        changed,
        filming,
        List.copyOf(tutti));
  }

  private Analysis with(Set<Trait> others) {
    return new Analysis(
        startS, durationS, settings, parts, warnings, spectrogram, others, filming, storedTutti);
  }

  private Set<Trait> traitsWith(Trait trait, boolean holds) {
    Set<Trait> changed = EnumSet.of(trait);
    changed.addAll(traits);
    changed.removeIf(each -> each == trait && !holds);
    return changed;
  }

  /**
   * A picture of the sound from {@link #startS} on; present for a mix, and in the mode {@code
   * auto}.
   */
  public Optional<Spectrogram> spectrogram() {
    return Optional.ofNullable(spectrogram);
  }

  /**
   * The same analysis with this picture or with none, and of the same kind.
   *
   * @hidden
   */
  @Internal
  public Analysis withSpectrogram(@Nullable Spectrogram picture) {
    return new Analysis(
        startS, durationS, settings, parts, warnings, picture, traits, filming, storedTutti);
  }

  /** Whether each part stands for one player, with all their notes. */
  public boolean isEnsemble() {
    return traits.contains(Trait.ENSEMBLE);
  }

  /**
   * The same analysis, with each part taken as one player.
   *
   * @hidden
   */
  @Internal
  public Analysis asEnsemble() {
    Set<Trait> changed = traitsWith(Trait.ENSEMBLE, true);
    changed.remove(Trait.SOLOIST);
    return with(changed);
  }

  /** Present if players were seen in a film. */
  public Optional<Filming> filming() {
    return Optional.ofNullable(filming);
  }

  /**
   * The same analysis, as one of a film.
   *
   * @hidden
   */
  @Internal
  public Analysis with(Filming film) {
    return new Analysis(
        startS, durationS, settings, parts, warnings, spectrogram, traits, film, storedTutti);
  }

  /**
   * The figures of the {@linkplain #hasSoloist soloist} if there is one, and else of all parts but
   * those of fixed pitch.
   */
  public Summary summary() {
    return summary(hasSoloist() ? parts.subList(0, 1) : parts);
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
    return with(traitsWith(Trait.NO_SHARES, true));
  }

  private boolean hasEveryNote(Part part) {
    return !traits.contains(Trait.NO_SHARES)
        && (filming == null || !filming.silent())
        && (hasSoloist() ? part.number() == 1 : !isMix());
  }

  /**
   * The A that the notes of {@link #summary()} are tuned to, within a quarter tone of the parameter
   * {@code a4}. Doubtful notes count, and those without a verdict do not. Empty if they are too
   * few, or keep to no scale of semitones.
   */
  public OptionalDouble tuningHz() {
    return Tuning.a4Hz(
        parts.stream()
            .limit(hasSoloist() ? 1 : parts.size())
            .filter(part -> !part.hasFixedPitch())
            .flatMap(part -> part.notes().stream())
            .toList(),
        settings.get(Pitch.A4));
  }
}
