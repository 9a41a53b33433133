package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;
import undula.signal.Peaks;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Workers;

/** One sinusoid of one phase and depth that explains the pitch of several different notes. */
record CommonSwing(double rateHz, double depthCents) {
  // A capstan keeps its phase for this long, and a player does not.
  private static final int WINDOW_FRAMES = 1200;
  // Holds a window and the long note that may start at its end.
  private static final int FFT_FRAMES = 4096;
  private static final int ATTACK_FRAMES = 6;
  private static final int LEAST_NOTE_FRAMES = 20;
  // Steadier notes than this weigh alike.
  private static final double LEAST_VARIANCE = 1;
  private static final double LEAST_DEPTH_CENTS = 2.5;
  // Of a note's variance, for the note to agree.
  private static final double MOST_RESIDUAL_SHARE = 0.3;
  // A machine has one depth for all notes, and a player has not.
  private static final double MOST_DEPTH_ERROR_SHARE = 0.25;
  // Rate and phase can be fitted to any two notes.
  private static final int LEAST_NOTES = 3;
  private static final int LEAST_FRAMES = 300;
  private static final double LEAST_CYCLES = 4;
  private static final double LEAST_AGREEING_WEIGHT = 0.65;
  // In radians, from the first half of the notes to the second. A vibrato that starts anew with
  // each of some equal notes is in phase at a rate beside its own, and drifts against that.
  private static final double MOST_PHASE_DRIFT = 0.2;

  /** Wow and flutter often come together, so each is looked for without the other. */
  enum Band {
    // The depths are 2 % and 1.5 % of the speed. No usable machine is worse, and singers swing
    // wider.
    WOW(new Range(0.4, 2.5), 35),
    FLUTTER(new Range(2.5, 20), 25);

    private static final int CROSSOVER_REACH_FRAMES = 10;

    private final double fromHz;
    private final double toHz;
    private final double mostCents;

    Band(Range ratesHz, double mostCents) {
      fromHz = ratesHz.from();
      toHz = ratesHz.to();
      this.mostCents = mostCents;
    }

    /** What lies in this band, about its mean. */
    double[] filtered(double[] cents) {
      double[] slow = Series.movingMean(cents, CROSSOVER_REACH_FRAMES);
      double[] kept = this == WOW ? slow : MathArrays.ebeSubtract(cents, slow);
      double mean = Series.mean(kept);
      Arrays.setAll(kept, i -> kept[i] - mean);
      return kept;
    }
  }

  /** A note's pitch in one band. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Deviation(
      Band band, int firstFrame, double[] cents, double meanCents, double variance) {
    static Deviation of(Band band, int firstFrame, double[] pitch) {
      double[] cents = band.filtered(pitch);
      return new Deviation(
          band, firstFrame, cents, Series.mean(pitch), Series.dot(cents, cents) / cents.length);
    }

    Span frames() {
      return new Span(firstFrame, firstFrame + cents.length);
    }

    /** Of each frame. A note with a swing of its own says little of the medium. */
    double weight() {
      return 1 / Math.max(LEAST_VARIANCE, variance);
    }

    /** A cosine in its frames, filtered as the pitch is. */
    double[] wave(double radiansPerFrame, double phase) {
      double[] wave = new double[cents.length];
      Arrays.setAll(wave, i -> Math.cos(radiansPerFrame * (firstFrame + i) + phase));
      return band.filtered(wave);
    }
  }

  /** Those of the windows that have one. */
  static List<CommonSwing> in(List<Part> parts, Band band) {
    List<Deviation> notes = new ArrayList<>();
    for (Part part : parts) {
      part.notes().forEach(note -> notes.addAll(deviations(part, note, band)));
    }
    notes.sort(Comparator.comparingInt(Deviation::firstFrame));
    List<List<Deviation>> windows = new ArrayList<>();
    // Windows start with a note, so silence in front does not move them.
    for (int first = 0, last = 0, next = 0; first < notes.size(); first = next) {
      int start = notes.get(first).firstFrame;
      while (last < notes.size() && notes.get(last).firstFrame < start + WINDOW_FRAMES) {
        last++;
      }
      while (next < notes.size() && notes.get(next).firstFrame < start + WINDOW_FRAMES / 2) {
        next++;
      }
      windows.add(notes.subList(first, last));
    }
    windows.removeIf(window -> window.size() < LEAST_NOTES);
    return Workers.map(windows, window -> fitted(window, strongestRadiansPerFrame(window, band)))
        .stream()
        .flatMap(Optional::stream)
        .filter(swing -> swing.depthCents > LEAST_DEPTH_CENTS && swing.depthCents < band.mostCents)
        .toList();
  }

  private static List<Deviation> deviations(Part part, Note note, Band band) {
    Span whole = Span.during(note.time());
    int from = whole.from() + ATTACK_FRAMES;
    int count = Math.min(WINDOW_FRAMES, whole.length() - 2 * ATTACK_FRAMES);
    if (count < LEAST_NOTE_FRAMES) {
      return List.of();
    }
    double[] cents =
        Arrays.stream(part.curve(note, Trace.F0_HZ).slice(from, count)).map(Pitch::cents).toArray();
    return Arrays.stream(cents).anyMatch(Double::isNaN)
        ? List.of()
        : List.of(Deviation.of(band, from, cents));
  }

  private static double strongestRadiansPerFrame(List<Deviation> notes, Band band) {
    double[][] bins = new double[2][FFT_FRAMES];
    for (Deviation note : notes) {
      int at = note.firstFrame - notes.get(0).firstFrame;
      for (int i = 0; i < note.cents.length; i++) {
        bins[0][at + i] += note.weight() * note.cents[i];
      }
    }
    // Loading JTransforms would take longer than all of these.
    FastFourierTransformer.transformInPlace(bins, DftNormalization.STANDARD, TransformType.FORWARD);
    int lowest = (int) (band.fromHz * FFT_FRAMES / Curve.FRAMES_PER_S);
    double[] sizes = new double[(int) (band.toHz * FFT_FRAMES / Curve.FRAMES_PER_S) - lowest];
    Arrays.setAll(
        sizes, k -> Math.sqrt(Math.pow(bins[0][lowest + k], 2) + Math.pow(bins[1][lowest + k], 2)));
    int top = Series.highest(sizes);
    double offset =
        top > 0 && top + 1 < sizes.length
            ? Peaks.vertex(sizes[top - 1], sizes[top], sizes[top + 1])
            : 0;
    return 2 * Math.PI * (lowest + top + offset) / FFT_FRAMES;
  }

  /** By weighted least squares. Empty unless most of the notes agree with it. */
  private static Optional<CommonSwing> fitted(List<Deviation> notes, double radiansPerFrame) {
    double inPhase = 0;
    double inQuadrature = 0;
    double squares = 0;
    for (Deviation note : notes) {
      double[] cosine = note.wave(radiansPerFrame, 0);
      double[] sine = note.wave(radiansPerFrame, Math.PI / 2);
      inPhase += note.weight() * Series.dot(note.cents, cosine);
      inQuadrature += note.weight() * Series.dot(note.cents, sine);
      squares += note.weight() * (Series.dot(cosine, cosine) + Series.dot(sine, sine)) / 2;
    }
    double depthCents = Math.hypot(inPhase, inQuadrature) / squares;
    double phase = Math.atan2(inQuadrature, inPhase);
    List<Deviation> agreeing =
        notes.stream()
            .filter(
                note ->
                    agrees(note, MathArrays.scale(depthCents, note.wave(radiansPerFrame, phase))))
            .toList();
    int frames = agreeing.stream().mapToInt(note -> note.cents.length).sum();
    double[] pitches = agreeing.stream().mapToDouble(Deviation::meanCents).sorted().toArray();
    boolean common =
        successive(agreeing) >= LEAST_NOTES
            && !Pitch.isSameNote(pitches[0], pitches[pitches.length - 1])
            && frames >= Math.max(LEAST_FRAMES, LEAST_CYCLES * 2 * Math.PI / radiansPerFrame)
            && bendsWhatSoundsWith(agreeing, notes, radiansPerFrame, phase, depthCents)
            && weight(agreeing) > LEAST_AGREEING_WEIGHT * weight(notes)
            && Math.abs(phaseDrift(agreeing, radiansPerFrame, phase)) < MOST_PHASE_DRIFT;
    return Optional.of(
            new CommonSwing(radiansPerFrame * Curve.FRAMES_PER_S / (2 * Math.PI), depthCents))
        .filter(swing -> common);
  }

  private static boolean agrees(Deviation note, double[] swing) {
    double gain = Series.dot(note.cents, swing) / Series.dot(swing, swing);
    return Math.abs(gain - 1) < MOST_DEPTH_ERROR_SHARE
        && Math.pow(MathArrays.distance(note.cents, swing), 2)
            < MOST_RESIDUAL_SHARE * Series.dot(note.cents, note.cents);
  }

  /** The medium bends every note that sounds at the time, also under a vibrato of its own. */
  private static boolean bendsWhatSoundsWith(
      List<Deviation> agreeing,
      List<Deviation> notes,
      double radiansPerFrame,
      double phase,
      double depthCents) {
    double along = 0;
    double squares = 0;
    for (Deviation note : notes) {
      if (!agreeing.contains(note)
          && agreeing.stream().anyMatch(other -> other.frames().overlap(note.frames()) > 0)) {
        double[] wave = note.wave(radiansPerFrame, phase);
        along += note.weight() * Series.dot(note.cents, wave);
        squares += note.weight() * Series.dot(wave, wave);
      }
    }
    return along >= depthCents * squares / 2;
  }

  /** The notes of a double stop swing as one under one hand, so they count once. */
  private static int successive(List<Deviation> notes) {
    int count = 0;
    int free = Integer.MIN_VALUE;
    for (Deviation note : notes) {
      if (note.firstFrame >= free) {
        count++;
        free = note.firstFrame + note.cents.length / 2;
      }
    }
    return count;
  }

  private static double weight(List<Deviation> notes) {
    return notes.stream().mapToDouble(note -> note.weight() * note.cents.length).sum();
  }

  private static double phaseDrift(List<Deviation> notes, double radiansPerFrame, double phase) {
    double along = 0;
    double across = 0;
    for (Deviation note : notes) {
      double[] ahead = note.wave(radiansPerFrame, phase + Math.PI / 2);
      along += Series.dot(note.cents, note.wave(radiansPerFrame, phase));
      for (int i = 0; i < ahead.length; i++) {
        across += (2 * i < ahead.length ? -2 : 2) * note.cents[i] * ahead[i];
      }
    }
    return across / along;
  }
}
