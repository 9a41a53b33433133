package undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import undula.alignment.Alignment;
import undula.alignment.Placed;
import undula.dsp.Splitter;
import undula.dsp.Spool;
import undula.dsp.Workers;
import undula.music.Curve;
import undula.music.Part;
import undula.music.Place;
import undula.music.Settings;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.vibrato.Line;
import undula.vibrato.NearMisses;
import undula.vibrato.NoteVibrato;
import undula.vibrato.PartBuilder;
import undula.voices.MultiPitch;
import undula.voices.Swaps;
import undula.voices.Voices;

/** The notes of all players, each measured among the others. */
public final class Ensemble {
  private static final int PASSES = 3;

  private final Settings settings;
  private final List<String> partNames;
  private final List<Heard> notes;

  private Ensemble(Settings settings, List<String> partNames, List<Heard> notes) {
    this.settings = settings;
    this.partNames = partNames;
    this.notes = notes;
  }

  /** Measures the notes of a score. */
  public static Ensemble of(Spool spool, Score score, Alignment alignment, Settings settings) {
    List<Entry> entries = new ArrayList<>();
    for (Placed placed : alignment.notes()) {
      ScoreNote note = placed.note();

      entries.add(
          new Entry(
              note.part(),
              placed.frames(),
              alignment.cents(placed),
              1,
              note.ornament(),
              score.place(note)));
    }
    return new Ensemble(settings, score.partNames(), measure(spool, entries, settings));
  }

  /** Measures the notes that were found in the sound, and settles their voices by their timbre. */
  public static Ensemble of(Spool spool, Voices voices, Settings settings) {
    List<Entry> entries =
        voices.tracks().stream()
            .map(
                track ->
                    new Entry(
                        track.voice(),
                        track.frames(),
                        track.cents(),
                        track.chance(),
                        Optional.empty(),
                        Place.NONE))
            .toList();
    List<Heard> notes = measure(spool, entries, settings).stream().filter(Heard::isFound).toList();
    NoteVibrato vibrato = new NoteVibrato(settings);
    List<double[]> features =
        notes.stream()
            .map(
                note ->
                    MultiPitch.isPublished(settings)
                        ? Timbre.published(note)
                        : Timbre.of(note, vibrato))
            .toList();
    int[] parts = notes.stream().mapToInt(note -> note.entry().part()).toArray();
    int[] settled =
        new Swaps(notes.stream().map(Heard::frames).toList(), features, parts, voices.players())
            .settled();
    List<Heard> dealt =
        IntStream.range(0, settled.length).mapToObj(i -> notes.get(i).in(settled[i])).toList();
    return new Ensemble(settings, Collections.nCopies(voices.players().count(), ""), dealt);
  }

  private static List<Heard> measure(Spool spool, List<Entry> entries, Settings settings) {
    List<Heard> notes =
        entries.stream()
            .map(
                entry -> {
                  double[] flat = new double[entry.frames().length()];
                  Arrays.fill(flat, entry.cents());
                  return Heard.expected(entry, flat);
                })
            .toList();
    notes = Blocks.map(spool, notes, sound -> new RoughPitch(sound, settings)::of);
    for (int pass = 0; pass < (NoteVibrato.isPublished(settings) ? 1 : PASSES); pass++) {
      notes = Blocks.map(spool, notes, sound -> new ExactPitch(sound, settings)::of);
    }
    return notes;
  }

  /** For all parts but the last, which gets what they leave. */
  public Splitter.Masks masks() {
    return new HarmonicMasks(notes);
  }

  /**
   * Each part, with curves of so many frames.
   *
   * @param nearMisses is told of every note
   */
  public List<Part> parts(int frames, NearMisses nearMisses) {
    List<List<Heard>> company = Blocks.company(notes);
    List<List<Line>> lines =
        Workers.map(
            IntStream.range(0, notes.size()).boxed().toList(),
            i ->
                notes.get(i).isFound()
                    ? List.of(OwnVibrato.line(notes.get(i), company.get(i), settings))
                    : List.<Line>of());
    lines.forEach(own -> own.forEach(nearMisses::add));
    return Workers.map(
        IntStream.range(0, partNames.size()).boxed().toList(), part -> part(part, lines, frames));
  }

  private Part part(int part, List<List<Line>> lines, int frames) {
    PartBuilder builder = new PartBuilder(settings, List.of());
    for (int i = 0; i < notes.size(); i++) {
      Heard note = notes.get(i);
      Entry entry = note.entry();
      if (entry.part() == part) {
        builder.addNote(
            note.isFound() ? note.frames() : entry.frames(),
            lines.get(i),
            entry.place(),
            entry.ornament());
      }
    }
    return builder.build(part + 1, partNames.get(part), frames, Curve.UNKNOWN);
  }
}
