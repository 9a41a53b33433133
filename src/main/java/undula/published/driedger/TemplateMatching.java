package undula.published.driedger;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import undula.music.Settings;
import undula.pipeline.model.Limits;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.Reliability;
import undula.pipeline.parts.ChunkAnalysis;
import undula.pipeline.parts.ChunkNotes;
import undula.pipeline.salience.LogSpectrogram;
import undula.pipeline.salience.Salience;
import undula.pipeline.sources.FramedChunk;
import undula.signal.Chunk;
import undula.signal.PitchAxis;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** The method of Driedger, Balke, Ewert and Müller (2016). It gives passages without a pitch. */
public record TemplateMatching(Settings settings) implements ChunkAnalysis {
  // The salience is above 0 nearly everywhere, and only its crests are the vibrato.
  private static final double CREST_SHARE = 0.75;

  @Override
  public Lineup lineup() {
    return Lineup.NOBODY;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  /** Each run of frames above the threshold is a passage. */
  @Override
  public ChunkNotes of(Chunk chunk) {
    FramedChunk framed = new FramedChunk(chunk, false, settings);
    Salience salience = new Salience(chunk);
    draw(chunk.sound(), framed::audible, salience);
    double[] peaks = salience.peaks();
    double[] levelsDb = chunk.own().of(framed.levelsDb());
    double threshold = settings.get(Bank.THRESHOLD);
    return new ChunkNotes(
        chunk.frames(),
        Span.where(peaks.length, i -> peaks[i] > threshold).stream()
            .map(run -> passage(run, salience, levelsDb))
            .toList(),
        Map.of(),
        true,
        levelsDb,
        new ChunkNotes.Pictures(
            new LogSpectrogram(chunk),
            salience,
            Arrays.stream(peaks).map(peak -> peak > threshold ? CREST_SHARE * peak : 1).toArray()));
  }

  /** Each 10 ms frame gets the salience of the nearest frame of the paper's own. */
  private void draw(Sound sound, IntPredicate audible, Salience salience) {
    Limits limits = Limits.of(settings);
    Bank bank = Bank.of(settings, limits.ratesHz(), limits.extentsCents());
    PitchAxis axis = BinarySpectrogram.AXIS;
    SignedTemplates templates =
        new SignedTemplates(BinarySpectrogram.of(sound, audible), axis.bins());
    byte[] best = templates.blank();
    byte[] extents = templates.blank();
    for (double rateHz : bank.ratesHz()) {
      templates.ofRate(rateHz, bank.extentsCents(), best, extents);
      for (int frame = salience.frames().from(); frame < salience.frames().to(); frame++) {
        int local = frame - sound.firstFrame();
        int nearest = Math.min(templates.frames() - 1, (3 * local + 1) / 2);
        for (int bin = 0; bin < templates.bins() && audible.test(local); bin++) {
          int at = templates.index(nearest, bin);
          if (best[at] > 0) {
            double value = (double) best[at] / SignedTemplates.FULL;
            salience.draw(frame, axis.cents(bin), value, rateHz, bank.extentsCents()[extents[at]]);
          }
        }
      }
    }
  }

  private static MeasuredNote passage(Span run, Salience salience, double[] levelsDb) {
    MeasuredNote note = MeasuredNote.unpitched(run.shifted(salience.frames().from()));
    note.set(Row.LEVEL_DB, run.of(levelsDb));
    note.set(Row.RATE_HZ, run.of(salience.ratesHz()));
    note.set(Row.EXTENT_CENTS, run.of(salience.extentsCents()));
    note.put(
        new Span(0, run.length()),
        reliability(
            Series.mean(run.of(salience.peaks())),
            Series.median(note.row(Row.RATE_HZ)),
            Series.median(note.row(Row.EXTENT_CENTS))));
    return note;
  }

  /** Regressions on the training scenes, since there is no pitch for the refiner to judge. */
  private static Reliability reliability(double salience, double rateHz, double extentCents) {
    double rate = Math.log(rateHz);
    double extent = Math.log(extentCents);
    return new Reliability(
        Math.min(
            Reliability.MOST_PROBABILITY,
            Series.logistic(-15.8 + 8.1 * salience + 2.15 * rate + 1.6 * extent)),
        Math.exp(10.3 - 6 * salience - 2.25 * rate - 0.57 * extent),
        Math.exp(4.55 - 2.6 * salience - 0.62 * rate - 0.55 * extent));
  }
}
