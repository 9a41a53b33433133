package undula.io.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.Listing;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.Pitch;
import undula.music.VerdictOverride;

/** Gathers the notes of one file, and decides by all of them what their labels mean. */
final class NoteList {
  // Undula writes whole milliseconds, which Sonic Visualiser rounds to samples.
  private static final double STEPS_PER_S = 10_000;

  /**
   * @param unheard whether Undula wrote it without a pitch, as it may for a note of a chord
   */
  private record Entry(GivenNote note, NoteLabel label, boolean unheard) {}

  private final Path file;
  private final double a4Hz;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean undulas;
  private boolean pitchesReported;
  private boolean namesScoreNotes;

  NoteList(Path file, double a4Hz) {
    this.file = file;
    this.a4Hz = a4Hz;
  }

  /** What the note has already stands above what its label says. */
  void add(GivenNote note, String text) {
    NoteLabel label = NoteLabel.of(text);
    add(
        new Entry(
            note,
            label,
            label.undulas() && label.semitones().isEmpty() && note.pitchHz().isEmpty()));
  }

  /** Adds a row of Undula's own table in which it has no pitch. */
  void addUnheard(GivenNote note) {
    add(new Entry(note, NoteLabel.of(""), true));
  }

  private void add(Entry entry) {
    // Audacity's point labels are remarks, and a click with the pencil draws no note.
    if (entry.note.time().durationS() > 0) {
      entries.add(entry);
    }
  }

  /** Says that Undula wrote the file, where its labels alone may not show that. */
  void markUndulas() {
    undulas = true;
  }

  void markPitchesReported() {
    pitchesReported = true;
  }

  void markScoreNotes() {
    namesScoreNotes = true;
  }

  void warn(String text) {
    warnings.add(file.getFileName() + ": " + text);
  }

  static String at(GivenNote note) {
    return Decimals.format(note.time().startS(), 2) + " s";
  }

  double a4Hz() {
    return a4Hz;
  }

  NoteFile finish() throws BadFile {
    if (entries.isEmpty()) {
      throw new BadFile(file, "it holds only points in time, and notes need a length");
    }
    undulas |= entries.stream().anyMatch(entry -> entry.label.undulas());
    boolean pitched = entries.stream().anyMatch(entry -> entry.note.pitchHz().isPresent());
    // Other people's "A1" or "2: B2" may be a section, unless the notes make no sense without it.
    boolean believed =
        undulas || !NoteOverlaps.followEachOther(entries.stream().map(Entry::note).toList());
    boolean byName = believed && !pitched;
    boolean wordsRule = undulas || areWordsRulings();
    List<GivenNote> notes = new ArrayList<>();
    List<GivenNote> unheard = new ArrayList<>();
    List<String> unheeded = new ArrayList<>();
    for (Entry entry : entries) {
      GivenNote note = entry.note;
      NoteLabel label = entry.label;
      OptionalInt part = note.part().isEmpty() && believed ? label.part() : note.part();
      OptionalDouble hz = note.pitchHz();
      if (byName && label.semitones().isPresent()) {
        hz = OptionalDouble.of(Pitch.hz(Pitch.cents(a4Hz) + 100 * label.semitones().getAsDouble()));
        pitchesReported = true;
      }
      Optional<VerdictOverride> override = note.override();
      if (override.isEmpty() && wordsRule) {
        override = typed(file, label, note).or(label::kept);
      } else if (override.isEmpty() && !label.typed().isEmpty()) {
        unheeded.add(at(note));
      }
      (entry.unheard ? unheard : notes)
          .add(new GivenNote(undulas ? rounded(note.time()) : note.time(), part, hz, override));
    }
    if (!unheeded.isEmpty()) {
      warn(
          "its labels read as lyrics or remarks, so the yes, no or skip at "
              + Listing.of(unheeded)
              + " sets no override; for that, use a table with the column override");
    }
    notes = NoteOverlaps.resolved(file, notes, undulas || pitchesReported, byName, this::warn);
    notes.addAll(unheard);
    notes.sort(NoteOverlaps.IN_TIME);
    return new NoteFile(notes, !pitchesReported, namesScoreNotes, warnings);
  }

  /** The word that a person has typed into a note's label. */
  static Optional<VerdictOverride> typed(Path file, NoteLabel label, GivenNote note)
      throws BadFile {
    if (label.typed().size() > 1) {
      throw new BadFile(
          file, "the label at " + at(note) + " has more than one of the words yes, no and skip");
    }
    return label.typed().stream().findFirst();
  }

  /** "No" is also sung: among other lyrics, or on every note of an exercise. */
  private boolean areWordsRulings() {
    List<NoteLabel> labels = entries.stream().map(Entry::label).toList();
    long prose = labels.stream().filter(NoteLabel::prose).count();
    long names = labels.stream().filter(NoteLabel::isOfNote).count();
    boolean exercise =
        names == 0
            && labels.size() > 1
            && labels.stream().allMatch(label -> label.typed().equals(Set.of(VerdictOverride.NO)));
    return !exercise && (prose == 0 || names > prose);
  }

  private static Interval rounded(Interval time) {
    double startS = Math.round(time.startS() * STEPS_PER_S) / STEPS_PER_S;
    double endS = Math.round(time.endS() * STEPS_PER_S) / STEPS_PER_S;
    return endS > startS ? new Interval(startS, endS) : time;
  }
}
