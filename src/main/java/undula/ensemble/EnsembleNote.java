package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undula.music.Ornament;
import undula.pipeline.model.F0Contour;
import undula.signal.Series;
import undula.signal.Span;

/**
 * One note as far as it has been measured. Its rows have a value for each of its frames.
 *
 * @param frames those in which it sounds; empty if it was not found
 * @param harmonicPowers the mean square that each harmonic is thought to have
 * @param heard what the refiner says of it; null before the first pass, and after a join
 * @param ownShare from 0 to 1: how much of the power at its harmonics is expected to be its own
 */
@SuppressWarnings("ArrayRecordComponent")
record EnsembleNote(
    ExpectedNote hypothesis,
    Span frames,
    double centreCents,
    double[] cents,
    double[] levelsDb,
    double[] harmonicPowers,
    @Nullable F0Contour heard,
    double ownShare) {
  /** Before the first pass, a note is taken to have harmonics that fall with their number. */
  static EnsembleNote expected(ExpectedNote hypothesis, double[] coarseCents) {
    return new EnsembleNote(
        hypothesis,
        new Span(0, coarseCents.length).shifted(hypothesis.frames().from()),
        coarseCents.length == 0 ? hypothesis.cents() : Series.median(coarseCents),
        coarseCents,
        new double[0],
        new double[] {1},
        null,
        1);
  }

  static EnsembleNote notFound(ExpectedNote hypothesis) {
    return expected(hypothesis, new double[0]);
  }

  EnsembleNote inPart(int part) {
    return new EnsembleNote(
        hypothesis.inPart(part),
        frames,
        centreCents,
        cents,
        levelsDb,
        harmonicPowers,
        heard,
        ownShare);
  }

  /** A part of its frames, in which alone it is expected from now on. */
  EnsembleNote cutTo(Span some) {
    Span own = some.shifted(-frames.from());

    return new EnsembleNote(
        hypothesis.during(some),
        some,
        Series.median(own.of(cents)),
        own.of(cents),
        own.of(levelsDb),
        harmonicPowers,
        heard == null ? null : heard.cutTo(some),
        ownShare);
  }

  /**
   * With a note that it touches. The longer one counts where both sound. It must be measured again.
   */
  EnsembleNote joinedWith(EnsembleNote other) {
    if (other.frames.length() > frames.length()) {
      return other.joinedWith(this);
    }
    Span all =
        new Span(
            Math.min(frames.from(), other.frames.from()), Math.max(frames.to(), other.frames.to()));
    double[] allCents = new double[all.length()];
    double[] allLevelsDb = new double[all.length()];
    for (EnsembleNote note : List.of(other, this)) {
      int at = note.frames.from() - all.from();
      System.arraycopy(note.cents, 0, allCents, at, note.cents.length);
      System.arraycopy(note.levelsDb, 0, allLevelsDb, at, note.cents.length);
    }
    return new EnsembleNote(
        hypothesis.during(all),
        all,
        Series.median(allCents),
        allCents,
        allLevelsDb,
        harmonicPowers,
        null,
        ownShare);
  }

  EnsembleNote asOrnament(Optional<Ornament> ornament, double[] itsCents) {
    return new EnsembleNote(
        hypothesis.with(ornament),
        frames,
        centreCents,
        itsCents,
        levelsDb,
        harmonicPowers,
        heard,
        ownShare);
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

  /** The same, and NaN where it does not sound. */
  double[] soundingCentsIn(Span some) {
    double[] sounding = centsIn(some);
    Arrays.setAll(
        sounding,
        i ->
            some.from() + i >= frames.from() && some.from() + i < frames.to()
                ? sounding[i]
                : Double.NaN);
    return sounding;
  }

  F0Contour contour() {
    return Objects.requireNonNull(heard);
  }

  /** The expected mean square of a harmonic, counted from 1, of any height. */
  double power(int harmonic) {
    int last = Math.min(harmonic, harmonicPowers.length);
    return harmonicPowers[last - 1] * last * last / ((double) harmonic * harmonic);
  }
}
