package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/**
 * One note of a recording, beside what the rules know of it.
 *
 * @param written the score's note at its written time
 * @param counted whether it has a verdict that is not doubtful
 */
public record Observed(
    Part part,
    Note note,
    ScoreNote written,
    Setting setting,
    MeasuredEnvelope measured,
    boolean counted) {
  /** The notes of some parts that were heard, part by part. Those of fixed pitch show no style. */
  public static List<Observed> in(
      List<Part> parts, Reading reading, boolean scored, NoteFilter filter) {
    Score score = reading.score();
    Map<List<Object>, ScoreNote> written = new HashMap<>();
    for (Score.Occurrence each : score.occurrences(List.of(new Range(0, score.durationS())))) {
      ScoreNote note = each.written();

      written.putIfAbsent(
          List.of(note.part(), scored ? score.place(note) : (Object) Curve.frame(note.startS())),
          note);
    }
    List<Observed> all = new ArrayList<>();
    for (Part part : parts.stream().filter(each -> !each.hasFixedPitch()).toList()) {
      int index = scored ? part.number() - 1 : parts.indexOf(part);
      Function<Note, List<Object>> key =
          note ->
              List.of(index, scored ? note.place() : (Object) Curve.frame(note.time().startS()));
      List<Note> notes =
          Reading.pitched(part).stream()
              .filter(note -> !Double.isNaN(levelDb(note)) && written.containsKey(key.apply(note)))
              .toList();
      List<ScoreNote> own =
          notes.stream().map(note -> Objects.requireNonNull(written.get(key.apply(note)))).toList();
      List<Setting> settings =
          Setting.of(
              notes.stream().map(Note::time).toList(),
              notes.stream().mapToDouble(Observed::levelDb).toArray(),
              own.stream().mapToDouble(reading::charge).toArray());
      for (int i = 0; i < notes.size(); i++) {
        Note note = notes.get(i);
        MeasuredEnvelope measured = MeasuredEnvelope.of(part, note, 0);
        all.add(
            new Observed(part, note, own.get(i), settings.get(i), measured, filter.counts(note)));
      }
    }
    return all;
  }

  static double levelDb(Note note) {
    return note.figures().orNaN(Figure.LEVEL_DB);
  }

  /** Whether it is long enough for the rules to give it vibrato, and its verdict counts. */
  boolean isTelling() {
    return setting.durationS() >= RuleEnvelope.LEAST_NOTE_S && counted;
  }

  RuleEnvelope ruled(ToDoubleFunction<Parameter> style) {
    return new RuleEnvelope(style, setting, levelDb(note));
  }

  /** The note as a style would have it played. */
  public Played played(Settings style) {
    return new Played(part.number() - 1, note.time(), note.pitchCents(), false, ruled(style::get));
  }

  public double charge() {
    return setting.charge();
  }

  /** Its stages; empty without vibrato. */
  public Optional<Stages> stages() {
    return Stages.of(measured);
  }
}
