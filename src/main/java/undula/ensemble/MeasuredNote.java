package undula.ensemble;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Ornament;
import undula.vibrato.Evidence.Cue;

/**
 * One note as far as it has been measured. Its rows have a value for each of its frames.
 *
 * @param frames those in which it sounds; empty if it was not found
 * @param harmonicPowers the mean square that each harmonic is thought to have
 * @param cues what the refiner and the masks say of it; none before the first pass
 */
@SuppressWarnings("ArrayRecordComponent")
record MeasuredNote(
    NoteHypothesis hypothesis,
    Span frames,
    double centreCents,
    double[] cents,
    double[] levelsDb,
    double[] harmonicPowers,
    Map<Cue, double[]> cues) {
  /** Before the first pass, a note is taken to have harmonics that fall with their number. */
  static MeasuredNote expected(NoteHypothesis hypothesis, double[] coarseCents) {
    return new MeasuredNote(
        hypothesis,
        new Span(0, coarseCents.length).shifted(hypothesis.frames().from()),
        coarseCents.length == 0 ? hypothesis.cents() : Series.median(coarseCents),
        coarseCents,
        new double[0],
        new double[] {1},
        Map.of());
  }

  static MeasuredNote notFound(NoteHypothesis hypothesis) {
    return expected(hypothesis, new double[0]);
  }

  MeasuredNote inPart(int part) {
    return new MeasuredNote(
        hypothesis.inPart(part), frames, centreCents, cents, levelsDb, harmonicPowers, cues);
  }

  /** A part of its frames, in which alone it is expected from now on. */
  MeasuredNote cutTo(Span some) {
    Span own = some.shifted(-frames.from());
    Map<Cue, double[]> cut = new EnumMap<>(Cue.class);
    cues.forEach((cue, values) -> cut.put(cue, own.of(values)));
    return new MeasuredNote(
        hypothesis.during(some),
        some,
        Series.median(own.of(cents)),
        own.of(cents),
        own.of(levelsDb),
        harmonicPowers,
        cut);
  }

  /** With a note that it touches. The longer one counts where both sound. It has no cues yet. */
  MeasuredNote joinedWith(MeasuredNote other) {
    if (other.frames.length() > frames.length()) {
      return other.joinedWith(this);
    }
    Span all =
        new Span(
            Math.min(frames.from(), other.frames.from()), Math.max(frames.to(), other.frames.to()));
    double[] allCents = new double[all.length()];
    double[] allLevelsDb = new double[all.length()];
    for (MeasuredNote note : List.of(other, this)) {
      int at = note.frames.from() - all.from();
      System.arraycopy(note.cents, 0, allCents, at, note.cents.length);
      System.arraycopy(note.levelsDb, 0, allLevelsDb, at, note.cents.length);
    }
    return new MeasuredNote(
        hypothesis.during(all),
        all,
        Series.median(allCents),
        allCents,
        allLevelsDb,
        harmonicPowers,
        Map.of());
  }

  MeasuredNote asOrnament(Optional<Ornament> ornament, double[] itsCents) {
    return new MeasuredNote(
        hypothesis.with(ornament), frames, centreCents, itsCents, levelsDb, harmonicPowers, cues);
  }

  boolean isFound() {
    return frames.length() > 0;
  }

  /** The pitch in any frames of the recording, held beyond the note's ends. */
  double[] centsIn(Span some) {
    double[] held = new double[some.length()];
    Arrays.setAll(held, i -> Series.at(cents, some.from() + i - frames.from()));
    return held;
  }

  double[] cue(Cue cue) {
    return Objects.requireNonNull(cues.get(cue));
  }

  /** The expected mean square of a harmonic, counted from 1, of any height. */
  double power(int harmonic) {
    int last = Math.min(harmonic, harmonicPowers.length);
    return harmonicPowers[last - 1] * last * last / ((double) harmonic * harmonic);
  }
}
