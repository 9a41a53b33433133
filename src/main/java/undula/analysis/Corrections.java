package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undula.io.audio.Excerpt;
import undula.io.tables.NoteFile;
import undula.io.tables.TableReading;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.signal.Series;

/**
 * What a user knows better than the analysis. It is given in the file's time, and at the pitch at
 * which the file plays.
 *
 * @param guideHz a rough line to follow
 * @param pitchHz a pitch track that replaces the traced one
 * @param notes those that replace the notes found
 * @param readings how each table was read
 * @param inputWarnings about choices that were made for the user before the analysis
 */
record Corrections(
    Curve guideHz,
    @Nullable Curve pitchHz,
    @Nullable NoteFile notes,
    Map<Table, TableReading<?>> readings,
    List<String> inputWarnings) {
  static final Corrections NONE = new Corrections(Curve.UNKNOWN, null, null, Map.of(), List.of());

  // Of any usual melody.
  private static final int HIGHEST_MIDI_KEY = 100;

  /** What a table was given as. */
  enum Table {
    GUIDE,
    NOTES,
    PITCH,
    ACTIVITY
  }

  Corrections withGuide(Curve hz) {
    return new Corrections(hz, pitchHz, notes, readings, inputWarnings)
        .withReading(Table.GUIDE, null);
  }

  Corrections withPitch(Curve hz) {
    return new Corrections(guideHz, hz, notes, readings, inputWarnings)
        .withReading(Table.PITCH, null);
  }

  Corrections withNotes(NoteFile given) {
    return new Corrections(guideHz, pitchHz, given, readings, inputWarnings)
        .withReading(Table.NOTES, null);
  }

  Corrections withReading(Table table, @Nullable TableReading<?> reading) {
    Map<Table, TableReading<?>> all = new TreeMap<>(readings);
    all.compute(table, (key, earlier) -> reading);
    return new Corrections(guideHz, pitchHz, notes, all, inputWarnings);
  }

  Corrections withWarnings(List<String> warnings) {
    return new Corrections(guideHz, pitchHz, notes, readings, warnings);
  }

  boolean leadOneLine() {
    return pitchHz != null || guideHz.frames() > 0;
  }

  /** Whether they take all the sound for one player's. */
  boolean implyOnePlayer() {
    return leadOneLine()
        || (notes != null && notes.notes().stream().allMatch(note -> note.part().isEmpty()));
  }

  /** The notes that are given; none if the found ones stand. */
  List<GivenNote> givenNotes() {
    return notes == null ? List.of() : notes.notes();
  }

  /** Those for an excerpt, in the analysis's time and at the true pitch. */
  Corrections within(Excerpt excerpt) {
    return new Corrections(
        guideHz.frames() > 0 ? within(excerpt, guideHz) : guideHz,
        pitchHz == null ? null : within(excerpt, pitchHz),
        notes == null ? null : new NoteFile(within(excerpt, notes), false, false, List.of()),
        readings,
        inputWarnings);
  }

  @Nullable List<GivenNote> notesWithin(Excerpt excerpt) {
    return notes == null ? null : within(excerpt, notes);
  }

  private static List<GivenNote> within(Excerpt excerpt, NoteFile notes) {
    double speed = notes.pitchesAsPlayed() ? excerpt.speed() : 1;
    return notes.notes().stream()
        .flatMap(note -> excerpt.within(note.time()).map(note::withTime).stream())
        .map(
            note ->
                note.pitchHz().isPresent()
                    ? note.withPitchHz(note.pitchHz().getAsDouble() / speed)
                    : note)
        .toList();
  }

  /** It has at least one frame, since a guide without any is no guide. */
  static Curve within(Excerpt excerpt, Curve hz) {
    if (excerpt.equals(Excerpt.WHOLE)) {
      return hz;
    }
    int first = Curve.frame(excerpt.startS());
    int frames = Math.max(1, Curve.framesIn(excerpt.analysedS(Curve.timeS(hz.frames()))));
    Curve voiced =
        new Curve(
            Arrays.stream(hz.slice(first, (int) (frames / excerpt.speed()) + 2))
                .map(value -> value > 0 ? value : Double.NaN)
                .toArray());
    double[] trueHz = new double[frames];
    Arrays.setAll(trueHz, i -> CurveSampling.at(voiced, i / excerpt.speed()) / excerpt.speed());
    return new Curve(trueHz);
  }

  /** What suggests that the corrections were made for another recording. */
  List<String> warnings(Excerpt excerpt, double analysedS, boolean scored) {
    // Where the excerpt ends first, the recording's length is unknown.
    double durationS =
        excerpt.endsWith(analysedS) ? Double.POSITIVE_INFINITY : excerpt.fileS(analysedS);
    List<String> warnings = new ArrayList<>(inputWarnings);
    readings.values().forEach(reading -> warnings.addAll(reading.warnings()));
    if (pitchHz != null && Curve.timeS(pitchHz.frames()) > durationS + 1) {
      warnings.add("the pitch track runs on after the recording ends; the rest was left out");
    }
    // A table's reader has checked its unit already.
    if (pitchHz != null
        && !readings.containsKey(Table.PITCH)
        && Series.max(pitchHz.slice(0, pitchHz.frames()), 0, pitchHz.frames()) < HIGHEST_MIDI_KEY) {
      warnings.add(
          "the pitch track stays under 100 Hz; if it holds MIDI note numbers, convert them to Hz");
    }
    if (Curve.timeS(guideHz.frames()) > durationS + 1) {
      warnings.add("the guide runs on after the recording ends");
    }
    if (givenNotes().stream().anyMatch(note -> note.time().startS() >= durationS)) {
      warnings.add("some of the given notes start after the recording ends");
    }
    if (notes != null && !givenNotes().isEmpty() && within(excerpt, notes).isEmpty()) {
      warnings.add("none of the given notes lies in the excerpt");
    }
    if (notes != null && notes.namesScoreNotes() && !scored) {
      warnings.add(
          "the given notes were found with a score; give that --score too, or the players are not told apart");
    }
    warnings.addAll(notes == null ? List.of() : notes.warnings());
    return warnings;
  }
}
