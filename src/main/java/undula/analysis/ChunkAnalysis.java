package undula.analysis;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.judge.JudgedNotes;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Reliability;
import undula.pipeline.network.NoteDecoder;
import undula.pipeline.network.PitchPrior;
import undula.pipeline.network.SoloInstrument;
import undula.pipeline.salience.LogSpectrogram;
import undula.pipeline.salience.Salience;
import undula.pipeline.sources.dry.DrySolo;
import undula.pipeline.sources.dry.Glitches;
import undula.pipeline.sources.dry.SoloPitch;
import undula.published.driedger.Bank;
import undula.published.driedger.PublishedSalience;
import undula.signal.Chunk;
import undula.signal.Parallel;
import undula.signal.Series;
import undula.signal.Span;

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
  // An echo can keep to the harmonics, and still bend the vibrato by more than this.
  private static final double DRY_CORRECTION_SHARE = 0.15;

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

  Stretch run() {
    Curve given = corrections.pitchHz();
    String mode = settings.text(MODE);
    if (given != null) {
      JudgedNotes notes = traced(Glitches.mended(cents(given, own)), F0Refiner.WITHOUT_SOUND);
      return stretch(
          Stretch.Kind.TRACED_SOLO, own.inRecording(notes.lines()), List.of(), Map.of(), null, 0);
    }
    if (mode.equals("solo")) {
      SoloPitch.Contour contour = trace(corrections.guideHz());
      return solo(
          traced(Glitches.mended(contour.cents()), F0Refiner.WITHOUT_SOUND),
          null,
          contour.sharedFrames(chunk.own()));
    }
    if (Bank.isPublished(settings)) {
      return published();
    }
    DrySolo dry = new DrySolo(chunk.sound());
    if (mode.equals("auto") && dry.isPossible()) {
      SoloPitch.Contour contour = trace(corrections.guideHz());
      // A guide may name a lower octave, whose harmonics explain less of a sound that is still dry.
      if (dry.isExplainedBy(contour)
          || (corrections.guideHz().frames() > 0 && dry.isExplainedBy(trace(Curve.UNKNOWN)))) {
        JudgedNotes notes = traced(contour.cents(), new F0Refiner(chunk.sound()));

        if (notes.correctionShare() < DRY_CORRECTION_SHARE) {
          return solo(notes, notes.salience(chunk), 0);
        }
      }
    }
    return byNetwork(mode.equals("auto"), dry);
  }

  private Stretch byNetwork(boolean withSoloist, DrySolo dry) {
    FramedChunk framed = FramedChunk.fromFirstPeak(chunk, settings);
    NoteDecoder decoder =
        new NoteDecoder(
            framed.posteriors().guided(cents(corrections.guideHz(), framed), PitchPrior.GUIDE),
            framed.sound().firstFrame());
    F0Refiner refiner = new F0Refiner(framed.sound());
    List<NoteHypothesis> heard = decoder.soloist(SoloInstrument.compassCents(settings));
    JudgedNotes soloist = JudgedNotes.amongOthers(refiner.measure(heard), settings);
    JudgedNotes others =
        JudgedNotes.amongOthers(
                Parallel.flatMap(
                    decoder.others(heard, SoloPitch.limitsCents(settings)), refiner::measure),
                settings)
            .withVibrato()
            .newTo(soloist);
    JudgedNotes all = (withSoloist ? soloist : soloist.withVibrato()).and(others);
    boolean alone =
        others.lines().isEmpty()
            && dry.shareOf(soloist.energy() / chunk.sound().frames()) > ACCOMPANIED_SHARE;
    return stretch(
        !withSoloist
            ? Stretch.Kind.MIX
            : alone ? Stretch.Kind.SOLO_IN_ROOM : Stretch.Kind.ACCOMPANIED_SOLO,
        framed.inRecording(withSoloist ? soloist.lines() : List.of()),
        framed.inRecording(withSoloist ? others.lines() : all.lines()),
        framed.givenLines(corrections.givenNotes(), all.lines()),
        all.salience(chunk),
        0);
  }

  private static double[] cents(Curve hz, FramedChunk framed) {
    return Corrections.cents(hz, framed.sound().firstFrame(), framed.sound().frames());
  }

  private SoloPitch.Contour trace(Curve guideHz) {
    return new SoloPitch(settings, SoloInstrument.compassCents(settings))
        .contour(chunk.sound(), own.levelsDb, cents(guideHz, own));
  }

  private JudgedNotes traced(double[] cents, F0Refiner refiner) {
    return JudgedNotes.traced(chunk.sound().firstFrame(), cents, own.levelsDb, refiner, settings);
  }

  private Stretch solo(JudgedNotes notes, @Nullable Salience salience, int chordFrames) {
    return stretch(
        Stretch.Kind.TRACED_SOLO,
        own.inRecording(notes.lines()),
        List.of(),
        own.givenLines(corrections.givenNotes(), notes.lines()),
        salience,
        chordFrames);
  }

  /** Each run of frames above the threshold is a passage. The paper gives it no pitch. */
  private Stretch published() {
    Salience salience = new Salience(chunk);
    Limits limits = Limits.of(settings);
    Bank bank = Bank.of(settings, limits.ratesHz(), limits.extentsCents());
    PublishedSalience.draw(chunk.sound(), own::audible, bank, salience);
    double[] peaks = salience.peaks();
    List<MeasuredNote> lines =
        Span.where(peaks.length, i -> peaks[i] > settings.get(Bank.THRESHOLD)).stream()
            .map(run -> unpitched(run, run.of(peaks), salience))
            .toList();
    return stretch(Stretch.Kind.PUBLISHED_TEMPLATES, List.of(), lines, Map.of(), salience, 0);
  }

  private MeasuredNote unpitched(Span run, double[] peaks, Salience salience) {
    Span frames = run.shifted(chunk.frames().from());
    double[] ratesHz = run.of(salience.ratesHz());
    double[] extentsCents = run.of(salience.extentsCents());

    return MeasuredNote.unpitched(
        frames.from(),
        run.shifted(chunk.own().from()).of(own.levelsDb),
        ratesHz,
        extentsCents,
        Reliability.ofTemplates(
            Series.mean(peaks), Series.median(ratesHz), Series.median(extentsCents)));
  }

  private Stretch stretch(
      Stretch.Kind kind,
      List<MeasuredNote> soloist,
      List<MeasuredNote> others,
      Map<GivenNote, List<MeasuredNote>> givenLines,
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
