package undula.pipeline.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import undula.music.GivenNote;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.measure.Swing;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.network.NoteDecoder;
import undula.pipeline.network.PitchPrior;
import undula.pipeline.network.Posteriorgram;
import undula.pipeline.parts.NoteBuilder;
import undula.pipeline.sources.dry.SoloPitch;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;

/** The lines at the pitches of a user's notes: those that were found there, or else new ones. */
public final class GivenNoteLines {
  /** Lines that hold this share of a note are as good as any that could be measured anew. */
  public static final double ENOUGH_SHARE = 0.9;

  // A note's name gives its pitch only to a quarter tone.
  private static final double SAME_NOTE_CENTS = 75;
  // A trill's upper note, or a grace note, belongs to the note.
  private static final int ORNAMENT_FRAMES = 20;
  private static final double ORNAMENT_CENTS = 350;
  // A span that is drawn too long takes in frames this far below the note.
  private static final double SILENT_DB = 25;

  private final Sound sound;

  private final Settings settings;

  public GivenNoteLines(Sound sound, Settings settings) {
    this.sound = sound;

    this.settings = settings;
  }

  /** The pieces of some lines that lie on a note's pitch, in order of time and not overlapping. */
  public static List<MeasuredNote> onPitch(List<MeasuredNote> lines, Span frames, double cents) {
    List<MeasuredNote> pieces = new ArrayList<>();
    BitSet taken = new BitSet();
    List<MeasuredNote> nearestFirst =
        MeasuredNote.within(lines, frames).stream()
            .filter(MeasuredNote::hasPitch)
            .sorted(
                Comparator.comparingDouble(
                    line -> Math.abs(Series.median(line.row(MeasuredNote.Row.CENTS)) - cents)))
            .toList();
    for (MeasuredNote line : nearestFirst) {
      BitSet own = framesOnPitch(line, cents);
      own.andNot(taken);
      taken.or(own);
      pieces.addAll(MeasuredNote.where(List.of(line), own::get));
    }
    pieces.sort(Comparator.comparingInt(piece -> piece.span().from()));
    return pieces.isEmpty()
            || !(Math.abs(Series.median(NoteBuilder.centreCents(pieces)) - cents) < SAME_NOTE_CENTS)
        ? List.of()
        : pieces;
  }

  private static BitSet framesOnPitch(MeasuredNote line, double cents) {
    double[] centre = Swing.centreCents(line, Swing.in(line));
    BitSet frames = new BitSet();
    for (Span run : Leaps.between(centre)) {
      double reachCents = run.length() < ORNAMENT_FRAMES ? ORNAMENT_CENTS : SAME_NOTE_CENTS;
      if (Math.abs(Series.median(run.of(centre)) - cents) < reachCents) {
        frames.set(line.span().from() + run.from(), line.span().from() + run.to());
      }
    }
    return frames;
  }

  /** The frames of some lines together. */
  public static int frames(List<MeasuredNote> lines) {
    return lines.stream().mapToInt(MeasuredNote::frames).sum();
  }

  /**
   * The lines of each note that has a pitch and lies in the sound. Frames count in the recording.
   *
   * @param found all lines in the sound
   * @param posteriors is asked only if a note lacks lines
   */
  public Map<GivenNote, List<MeasuredNote>> of(
      List<GivenNote> notes, List<MeasuredNote> found, Supplier<Posteriorgram> posteriors) {
    Map<GivenNote, List<MeasuredNote>> lines = new LinkedHashMap<>();
    List<List<GivenNote>> layers = new ArrayList<>();
    for (GivenNote note : notes) {
      if (note.pitchHz().isPresent() && frames(note).length() > 0) {
        List<MeasuredNote> pieces = onPitch(found, frames(note), cents(note));
        lines.put(note, pieces);
        if (frames(pieces) < ENOUGH_SHARE * frames(note).length()) {
          layers.stream()
              .filter(layer -> frames(layer.get(layer.size() - 1)).to() <= frames(note).from())
              .findFirst()
              .ifPresentOrElse(
                  layer -> layer.add(note), () -> layers.add(new ArrayList<>(List.of(note))));
        }
      }
    }
    if (!layers.isEmpty()) {
      Posteriorgram free = posteriors.get();
      layers.forEach(layer -> lines.putAll(measured(layer, free)));
    }
    return lines;
  }

  private Span frames(GivenNote note) {
    return Span.during(note.time()).within(new Span(0, sound.frames()).shifted(sound.firstFrame()));
  }

  private static double cents(GivenNote note) {
    return Pitch.cents(note.pitchHz().orElseThrow());
  }

  /** Takes notes that do not overlap. */
  private Map<GivenNote, List<MeasuredNote>> measured(List<GivenNote> notes, Posteriorgram free) {
    double[] guide = Series.unknown(sound.frames());
    for (GivenNote note : notes) {
      Span frames = frames(note).shifted(-sound.firstFrame());
      Arrays.fill(guide, frames.from(), frames.to(), cents(note));
    }
    double[] track =
        new NoteDecoder(free.guided(guide, PitchPrior.NOTE), sound.firstFrame())
            .track(SoloPitch.limitsCents(settings));
    Map<GivenNote, List<MeasuredNote>> ofNotes = new LinkedHashMap<>();
    for (GivenNote note : notes) {
      Span frames = frames(note);
      double[] cents = frames.shifted(-sound.firstFrame()).of(track);
      // A row of the network is two frames, and its second may lie in the next note.
      List<NoteHypothesis> runs =
          Span.where(
                  cents.length,
                  i -> Math.abs(cents[i] - cents(note)) <= PitchPrior.NOTE.reachCents())
              .stream()
              .map(run -> new NoteHypothesis(run.shifted(frames.from()), run.of(cents), 1, false))
              .toList();
      ofNotes.put(
          note,
          new F0Refiner(sound)
              .measure(runs).stream()
                  .flatMap(contour -> sounding(contour).stream())
                  .map(new VibratoMarker(settings)::judged)
                  .toList());
    }
    return ofNotes;
  }

  /** The tracker gives a note a pitch throughout, also where there is only noise or silence. */
  private static Optional<F0Contour> sounding(F0Contour note) {
    double[] levelsDb = note.levelsDb();
    double leastDb = Series.quantile(levelsDb, 0, levelsDb.length, 0.9) - SILENT_DB;
    int[] loud = IntStream.range(0, levelsDb.length).filter(i -> levelsDb[i] > leastDb).toArray();
    return Optional.of(
            note.cutTo(new Span(loud[0], loud[loud.length - 1] + 1).shifted(note.frames().from())))
        .filter(cut -> Series.median(cut.head(F0Contour.Head.PRESENCE)) > 0);
  }
}
