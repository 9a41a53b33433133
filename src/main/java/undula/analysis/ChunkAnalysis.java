package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.dsp.Chunk;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.salience.Bank;
import undula.salience.Partials;
import undula.salience.PublishedSalience;
import undula.salience.Salience;
import undula.vibrato.Envelopes;
import undula.vibrato.Find;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.LineFinder;
import undula.vibrato.MixLines;
import undula.vibrato.MixSearch;

/** Finds the lines of one chunk, with their vibrato. */
final class ChunkAnalysis {
  static final Parameter MODE =
      Parameter.choice(
          "mode",
          "Mode",
          List.of("auto", "solo", "mix"),
          "Whether to trace one line, to search a mix with templates, or to use whichever each"
              + " stretch supports. On a true solo, solo is much faster than auto");

  // A room's rumble is no accompaniment.
  private static final double RUMBLE_HZ = 50;

  private final Settings settings;
  private final Corrections corrections;
  private final Chunk chunk;
  private final Sound sound;
  private final double[] levelsDb;
  private int chordFrames;

  ChunkAnalysis(Settings settings, Corrections corrections, Chunk chunk) {
    this.settings = settings;
    this.corrections = corrections;
    this.chunk = chunk;
    sound = chunk.sound();
    levelsDb = Envelopes.asPublished(settings) ? Levels.asPublished(sound) : Levels.of(sound);
    Arrays.fill(levelsDb, chunk.soundingFrames(), levelsDb.length, Levels.SILENCE_DB);
    Arrays.setAll(levelsDb, i -> levelsDb[i] > Levels.SILENCE_DB ? levelsDb[i] : Double.NaN);
  }

  Stretch run() {
    String mode = settings.text(MODE);
    if (mode.equals("solo") || corrections.leadOneLine()) {
      Curve given = corrections.pitchHz();
      return stretch(given == null ? oneLine() : lines(cents(given)), levelsDb, null, false);
    }
    Partials partials = new Partials(sound, this::audible);
    Salience salience = new Salience(chunk, partials);
    if (Bank.isPublished(settings)) {
      return stretch(published(salience), levelsDb, salience, true);
    }
    List<Find> finds = MixSearch.in(partials, settings);
    return mode.equals("mix")
        ? stretch(mixLines(finds, salience), Series.unknown(levelsDb.length), salience, true)
        : fused(finds, salience);
  }

  private boolean audible(int frame) {
    return levelsDb[frame] > settings.get(SoloPitch.LEVEL_THRESHOLD);
  }

  private double[] cents(Curve hz) {
    return Corrections.cents(hz, sound.firstFrame(), sound.frames());
  }

  private SoloPitch.Contour trace() {
    return new SoloPitch(settings).contour(sound, levelsDb, cents(corrections.guideHz()));
  }

  private List<Line> oneLine() {
    SoloPitch.Contour contour = trace();
    chordFrames = contour.sharedFrames(chunk.own());
    return lines(contour.cents());
  }

  private List<Line> lines(double[] cents) {
    return new LineFinder(settings).lines(sound.firstFrame(), cents, levelsDb);
  }

  private List<Line> mixLines(List<Find> finds, Salience salience) {
    List<Line> lines = MixLines.of(sound, finds, settings);
    for (int i = 0; i < lines.size(); i++) {
      double[] harmonics = finds.get(i).harmonics();
      MixLines.draw(lines.get(i), h -> harmonics[h], salience);
    }
    return lines;
  }

  private Stretch fused(List<Find> finds, Salience salience) {
    SoloPitch.Contour contour = trace();
    List<Line> traced = lines(contour.cents());
    List<Span> passages = new ArrayList<>();
    for (Line line : traced) {
      int first = line.span().from() - sound.firstFrame();
      line.passages().forEach(passage -> passages.add(passage.span().shifted(first)));
    }
    SoloOrMix choice =
        new SoloOrMix(
            contour, Levels.of(sound.highPassed(RUMBLE_HZ).highPassed(RUMBLE_HZ)), passages, finds);
    List<Line> lines = new ArrayList<>();
    double[] restLevelsDb = Series.unknown(levelsDb.length);

    for (Span run : choice.soloRuns()) {
      lines.addAll(Line.within(traced, run.shifted(sound.firstFrame())));
      System.arraycopy(levelsDb, run.from(), restLevelsDb, run.from(), run.length());
    }
    lines.forEach(line -> MixLines.draw(line, h -> 1.0 / (h + 1), salience));
    lines.addAll(mixLines(choice.finds(), salience));
    boolean mixed = 10 * choice.mixedFrames(chunk.own()) > chunk.own().length();
    return stretch(lines, restLevelsDb, salience, mixed);
  }

  /** Each run of frames above the threshold is a passage. The paper gives it no pitch. */
  private List<Line> published(Salience salience) {
    Limits limits = Limits.of(settings);
    Bank bank = Bank.of(settings, limits.ratesHz(), limits.extentsCents());
    PublishedSalience.draw(sound, this::audible, bank, salience);
    double[] peaks = salience.peaks();
    return Span.where(peaks.length, i -> peaks[i] > settings.get(Bank.THRESHOLD)).stream()
        .map(
            run ->
                Line.unpitched(
                    chunk.frames().from() + run.from(),
                    run.shifted(chunk.own().from()).of(levelsDb),
                    run.of(salience.ratesHz()),
                    run.of(salience.extentsCents()),
                    run.of(peaks)))
        .toList();
  }

  private Stretch stretch(
      List<Line> lines, double[] restLevelsDb, @Nullable Salience salience, boolean mixed) {
    Span frames = chunk.frames();
    return new Stretch(
        frames,
        chunk.own().of(restLevelsDb),
        Line.within(lines, frames),
        salience,
        mixed,
        chordFrames);
  }
}
