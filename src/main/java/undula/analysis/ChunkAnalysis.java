package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.dsp.Chunk;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pitch.DrySolo;
import undula.pitch.F0Contour;
import undula.pitch.F0Refiner;
import undula.pitch.SoloPitch;
import undula.salience.Bank;
import undula.salience.LogSpectrogram;
import undula.salience.PublishedSalience;
import undula.salience.Salience;
import undula.soloist.PitchPrior;
import undula.soloist.Posteriorgram;
import undula.soloist.RunningProfile;
import undula.soloist.SoloInstrument;
import undula.soloist.SoloistProfile;
import undula.vibrato.Calibration;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.LineFinder;
import undula.vibrato.MixLines;

/** Chooses the note source for one chunk, and takes its notes through refiner and detector. */
final class ChunkAnalysis {
  static final Parameter MODE =
      Parameter.choice(
          "mode",
          "Mode",
          List.of("auto", "solo", "mix"),
          "Whether to follow the soloist through any hall or accompaniment, to trace one dry line,"
              + " which is faster, or to find only the notes with vibrato, whoever plays them");

  // Of the power. A room alone leaves more than this to the soloist's harmonics.
  private static final double ACCOMPANIED_SHARE = 0.8;

  private final Settings settings;
  private final Corrections corrections;
  private final Chunk chunk;
  private final FramedChunk own;

  ChunkAnalysis(Settings settings, Corrections corrections, Chunk chunk) {
    this.settings = settings;
    this.corrections = corrections;
    this.chunk = chunk;
    own = FramedChunk.fromStart(chunk, settings);
  }

  /** Every chunk of a recording must be run with the same profile. */
  Stretch run(RunningProfile profile) {
    Curve given = corrections.pitchHz();
    String mode = settings.text(MODE);
    LineFinder finder = new LineFinder(settings);
    int firstFrame = chunk.sound().firstFrame();
    if (given != null) {
      List<Line> lines = finder.ofGivenTrack(firstFrame, cents(given, own), own.levelsDb);
      return stretch(
          Stretch.Kind.TRACED_SOLO, own.inRecording(lines), List.of(), Map.of(), null, 0);
    }
    if (mode.equals("solo")) {
      SoloPitch.Contour traced = trace();
      return traced(
          finder.ofTraced(firstFrame, traced, own.levelsDb),
          null,
          traced.sharedFrames(chunk.own()));
    }
    if (Bank.isPublished(settings)) {
      return published();
    }
    try {
      return mode.equals("mix") ? mix(profile) : auto(profile);
    } catch (RuntimeException | Error e) {
      profile.close();
      throw e;
    }
  }

  private Stretch auto(RunningProfile profile) {
    DrySolo dry = new DrySolo(chunk.sound());
    if (dry.isPossible()) {
      SoloPitch.Contour contour = trace();
      // A guide may name a lower octave, whose harmonics explain less of a sound that is still dry.
      if (dry.isExplainedBy(contour)
          || (corrections.guideHz().frames() > 0 && dry.isExplainedBy(trace(Curve.UNKNOWN)))) {
        profile.add(chunk.frames(), SoloistProfile.NONE);
        return drySolo(contour);
      }
    }
    FramedChunk framed = FramedChunk.fromFirstPeak(chunk, settings);
    MixLines found = mixLines(framed, profile, true);
    List<Line> others = found.others();
    List<Line> all = new ArrayList<>(found.soloist());
    all.addAll(others);
    boolean alone =
        others.isEmpty()
            && dry.shareOf(found.soloistEnergy() / chunk.sound().frames()) > ACCOMPANIED_SHARE;
    return stretch(
        alone ? Stretch.Kind.SOLO_IN_ROOM : Stretch.Kind.ACCOMPANIED_SOLO,
        framed.inRecording(found.soloist()),
        framed.inRecording(others),
        framed.givenLines(corrections.givenNotes(), all),
        salience(all, found.contours()),
        0);
  }

  private Stretch mix(RunningProfile profile) {
    FramedChunk framed = FramedChunk.fromFirstPeak(chunk, settings);
    MixLines found = mixLines(framed, profile, false);
    List<Line> notes = found.notesWithVibrato();
    return stretch(
        Stretch.Kind.MIX,
        List.of(),
        framed.inRecording(notes),
        framed.givenLines(corrections.givenNotes(), notes),
        salience(notes, found.contours()),
        0);
  }

  private MixLines mixLines(FramedChunk framed, RunningProfile profile, boolean claimsSoloist) {
    double[] guideCents = cents(corrections.guideHz(), framed);
    Posteriorgram posteriors = framed.posteriors().guided(guideCents, PitchPrior.GUIDE);
    SoloistProfile soFar =
        profile.add(chunk.frames(), SoloistProfile.of(posteriors, framed.chunk.own()));
    return new MixLines(
        framed.sound(), framed.levelsDb, posteriors, soFar, guideCents, settings, claimsSoloist);
  }

  private static double[] cents(Curve hz, FramedChunk framed) {
    return Corrections.cents(hz, framed.sound().firstFrame(), framed.sound().frames());
  }

  private SoloPitch.Contour trace() {
    return trace(corrections.guideHz());
  }

  private SoloPitch.Contour trace(Curve guideHz) {
    return new SoloPitch(settings, SoloInstrument.compassCents(settings))
        .contour(chunk.sound(), own.levelsDb, cents(guideHz, own));
  }

  private Stretch traced(List<Line> lines, @Nullable Salience salience, int chordFrames) {
    return stretch(
        Stretch.Kind.TRACED_SOLO,
        own.inRecording(lines),
        List.of(),
        own.givenLines(corrections.givenNotes(), lines),
        salience,
        chordFrames);
  }

  private Stretch drySolo(SoloPitch.Contour traced) {
    LineFinder finder = new LineFinder(settings);
    List<F0Contour> contours = new F0Refiner(chunk.sound()).uncorrected(traced.cents());
    List<Line> lines = new ArrayList<>();
    for (F0Contour contour : contours) {
      Span frames = contour.frames().shifted(-chunk.sound().firstFrame());
      lines.addAll(finder.ofDrySolo(contour, frames.of(own.levelsDb)));
    }
    return traced(lines, salience(lines, contours), 0);
  }

  private Salience salience(List<Line> lines, List<F0Contour> contours) {
    Salience salience = new Salience(chunk);
    LineSalience.draw(lines, contours, salience);
    return salience;
  }

  /** Each run of frames above the threshold is a passage. The paper gives it no pitch. */
  private Stretch published() {
    Salience salience = new Salience(chunk);
    Limits limits = Limits.of(settings);
    Bank bank = Bank.of(settings, limits.ratesHz(), limits.extentsCents());
    PublishedSalience.draw(chunk.sound(), own::audible, bank, salience);
    double[] peaks = salience.peaks();
    List<Line> lines =
        Span.where(peaks.length, i -> peaks[i] > settings.get(Bank.THRESHOLD)).stream()
            .map(run -> unpitched(run, run.of(peaks), salience, bank))
            .toList();
    return stretch(Stretch.Kind.PUBLISHED_TEMPLATES, List.of(), lines, Map.of(), salience, 0);
  }

  private Line unpitched(Span run, double[] peaks, Salience salience, Bank bank) {
    Span frames = run.shifted(chunk.frames().from());
    double[] ratesHz = run.of(salience.ratesHz());
    double[] extentsCents = run.of(salience.extentsCents());
    int templates = bank.ratesHz().length * bank.extentsCents().length;
    return Line.unpitched(
        frames.from(),
        run.shifted(chunk.own().from()).of(own.levelsDb),
        ratesHz,
        extentsCents,
        Calibration.ofTemplates(frames, peaks, ratesHz, extentsCents, templates));
  }

  private Stretch stretch(
      Stretch.Kind kind,
      List<Line> soloist,
      List<Line> others,
      Map<GivenNote, List<Line>> givenLines,
      @Nullable Salience salience,
      int chordFrames) {
    Span frames = chunk.frames();
    return new Stretch(
        frames,
        kind,
        kind.hasRestLevels() ? chunk.own().of(own.levelsDb) : Series.unknown(frames.length()),
        soloist,
        others,
        givenLines,
        salience == null ? null : new Stretch.Pictures(new LogSpectrogram(chunk), salience),
        chordFrames);
  }
}
