package undula.io.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.NoteFilter;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Slide;
import undula.music.Verdict;
import undula.music.VerdictOverride;

/**
 * One column of the notes, regions or slides. Tables, JSON and the reference are made from these.
 */
public record Column<T>(String name, String description, boolean numeric, Cell<T> cell) {
  /** A row's text in one column; empty if unknown. */
  public interface Cell<T> {
    String of(Part part, T row);
  }

  private static final Set<Figure> OF_NOTES_ONLY = EnumSet.of(Figure.VIBRATO_SHARE, Figure.DELAY_S);

  // Scripts rely on each column's place, so these stand apart from the other figures.
  private static final Set<Figure> MARGINS =
      EnumSet.of(Figure.RATE_MARGIN_HZ, Figure.EXTENT_MARGIN_CENTS);

  // For names and types. An analysis's own filter decides its cells in the column `counted`.
  public static final List<Column<Region>> REGIONS = regions(NoteFilter.DEFAULT);
  public static final List<Column<Note>> NOTES = notes(NoteFilter.DEFAULT, OptionalDouble.empty());

  public static final List<Column<Slide>> SLIDES = slides(NoteFilter.DEFAULT);
  public static final List<Column<CycleRow>> CYCLES = cycles();
  public static final List<Column<Interval>> ACTIVITY = activity();

  private static List<Column<CycleRow>> cycles() {
    List<Column<CycleRow>> columns = place(row -> row.cycle().time());
    columns.addAll(
        List.of(
            number("rate_hz", "One over its length", 3, row -> row.cycle().rateHz()),
            number(
                "extent_cents",
                "Half of peak-to-trough, as the mean of its two halves",
                2,
                row -> row.cycle().extentCents()),
            number("pitch_hz", "Its centre pitch", 2, row -> row.cycle().pitchHz()),
            number("level_db", "RMS level in dB full scale", 2, row -> row.cycle().levelDb()),
            number(
                "asymmetry",
                "How much longer the pitch rises than it falls, as a share of the cycle: about 0.1 if the rise takes 55 %. It is 4/π times `shape_sin2`",
                3,
                row -> row.cycle().shape().asymmetry()),
            number(
                "shape_cos2",
                "The shape is cos x plus harmonics. This is the factor of cos 2x",
                3,
                row -> row.cycle().shape().cos2()),
            number("shape_sin2", "That of sin 2x", 3, row -> row.cycle().shape().sin2()),
            number("shape_cos3", "That of cos 3x", 3, row -> row.cycle().shape().cos3()),
            number("shape_sin3", "That of sin 3x", 3, row -> row.cycle().shape().sin3()),
            number(
                "region",
                "Its passage, counted from 1 among the part's regions",
                0,
                CycleRow::regionNumber),
            seconds("note_start_s", "When its note starts", CycleRow::noteStartS),
            word("counted", "As for its passage", row -> row.counted() ? "yes" : "no")));
    return List.copyOf(columns);
  }

  private static List<Column<Interval>> activity() {
    List<Column<Interval>> columns = place(time -> time);
    columns.add(
        new Column<>(
            "player",
            "Counted from the left",
            true,
            (part, row) -> part.sight().map(sight -> "" + sight.player()).orElse("")));
    return List.copyOf(columns);
  }

  public static List<Column<Region>> regions(NoteFilter filter) {
    List<Column<Region>> columns = place(Region::time);
    Stream.concat(
            Stream.of(Figure.PITCH_HZ, Figure.RATE_HZ, Figure.EXTENT_CENTS, Figure.CONFIDENCE),
            Arrays.stream(Figure.values()))
        .distinct()
        .filter(figure -> !OF_NOTES_ONLY.contains(figure) && !MARGINS.contains(figure))
        .forEach(figure -> columns.add(of(figure, Region::figures)));
    columns.add(8, noteName(Region::name));
    columns.add(partName());
    MARGINS.forEach(figure -> columns.add(of(figure, Region::figures)));
    columns.add(counted((part, region) -> filter.counts(region, part)));
    return List.copyOf(columns);
  }

  public static List<Column<Note>> notes(Analysis analysis) {
    return notes(NoteFilter.of(analysis.settings()), analysis.tuningHz());
  }

  public static List<Column<Note>> notes(NoteFilter filter, OptionalDouble tuningHz) {
    List<Column<Note>> columns = place(Note::time);
    Arrays.stream(Figure.values())
        .filter(figure -> !MARGINS.contains(figure))
        .forEach(figure -> columns.add(of(figure, Note::figures)));
    columns.add(4, word("vibrato", "`yes` or `no`; empty if that cannot be told", Column::verdict));
    columns.add(9, noteName(Note::name));
    columns.add(
        word(
            "extent_trend",
            "`grows` or `shrinks` if the extent changes by over a fifth, else `steady`",
            Note::extentTrend));
    columns.add(partName());
    columns.add(word("bar", "The bar's number as printed", note -> note.place().bar()));
    columns.add(
        number(
            "beat",
            "Counted from 1, in the unit of the time signature",
            3,
            note -> note.place().beat()));
    columns.add(
        word("score_note", "The score's note, at sounding pitch", note -> note.place().note()));
    MARGINS.forEach(figure -> columns.add(of(figure, Note::figures)));
    columns.add(
        word(
            "ornament",
            "`trill`, `tremolo` or empty. Such a note is one row, and its `vibrato` is empty",
            note -> note.ornament().map(Ornament::text).orElse("")));
    columns.add(counted((part, note) -> filter.reason(note, part).isEmpty()));
    columns.add(
        word(
            "override",
            "`yes`, `no` or `skip` where a person has ruled on the note; else empty",
            note -> note.override().map(VerdictOverride::text).orElse("")));
    columns.add(
        word(
            "edit",
            "`added` or `changed` where a person's note differs from those found; else empty",
            note -> note.edit().map(NoteEdit::text).orElse("")));
    columns.add(
        new Column<>(
            "reason",
            "Why it is not counted, in [one word](figures.md#why-a-note-is-not-counted); empty if it is counted",
            false,
            (part, note) -> filter.reason(note, part).map(Reason::text).orElse("")));
    columns.add(
        number(
            "intonation_cents",
            "How far the centre pitch lies above the nearest note of the recording's own tuning, `tuning_hz`. Empty where that is unknown",
            1,
            note -> note.intonationCents(tuningHz).orElse(Double.NaN)));
    return List.copyOf(columns);
  }

  public static List<Column<Slide>> slides(NoteFilter filter) {
    List<Column<Slide>> columns = place(Slide::time);
    columns.add(number("from_hz", "The centre pitch that it leaves", 2, Slide::fromHz));
    columns.add(number("to_hz", "The centre pitch that it reaches", 2, Slide::toHz));
    columns.add(
        number(
            "interval_cents",
            "From the one to the other; negative downwards",
            1,
            Slide::intervalCents));
    columns.add(number("confidence", "The probability that it is a slide", 2, Slide::confidence));
    columns.add(
        seconds(
            "duration_s", "From 10 % of the interval to 90 %", slide -> slide.time().durationS()));
    columns.add(
        number(
            "steepest_cents_per_s",
            "The steepest slope; negative downwards",
            0,
            Slide::steepestCentsPerS));
    columns.add(
        number(
            "level_dip_db",
            "How far the level sinks below that of the softer note; 0 if it does not",
            1,
            Slide::levelDipDb));
    columns.add(
        word(
            "kind",
            "`portamento` between two notes, `scoop` into a note, or `fall` out of one; each goes up or down",
            slide -> slide.kind().text()));
    columns.add(
        word(
            "counted",
            "`yes` if the summary counts it; `no` if it is doubtful",
            slide -> filter.counts(slide) ? "yes" : "no"));
    return List.copyOf(columns);
  }

  private static <T> Column<T> counted(BiPredicate<Part, T> counts) {
    return new Column<>(
        "counted",
        "`yes` if its part's summary counts it; `no` if it is doubtful, has no verdict, or is in a part of fixed pitch",
        false,
        (part, row) -> counts.test(part, row) ? "yes" : "no");
  }

  /** In one word, where a comparison has no column {@code counted}. */
  public static String verdict(Note note, NoteFilter filter) {
    if (note.isSkipped()) {
      return "skipped";
    }
    return note.verdict() == Verdict.CANNOT_TELL || filter.counts(note)
        ? verdict(note)
        : "doubtful";
  }

  static String verdict(Note note) {
    return switch (note.verdict()) {
      case YES -> "yes";
      case NO -> "no";
      case CANNOT_TELL -> "";
    };
  }

  private static <T> List<Column<T>> place(Function<T, Interval> time) {
    List<Column<T>> columns = new ArrayList<>();
    columns.add(new Column<>("part", "Counted from 1", true, (part, row) -> "" + part.number()));
    columns.add(seconds("start_s", "When it starts", row -> time.apply(row).startS()));
    columns.add(seconds("end_s", "When it ends", row -> time.apply(row).endS()));
    return columns;
  }

  private static <T> Column<T> seconds(String name, String text, ToDoubleFunction<T> value) {
    return number(name, text, 3, value);
  }

  private static <T> Column<T> number(
      String name, String text, int decimals, ToDoubleFunction<T> value) {
    return new Column<>(
        name, text, true, (part, row) -> Decimals.format(value.applyAsDouble(row), decimals));
  }

  private static <T> Column<T> word(String name, String text, Function<T, String> value) {
    return new Column<>(name, text, false, (part, row) -> value.apply(row));
  }

  private static <T> Column<T> partName() {
    return new Column<>(
        "part_name", "The part's name in the score", false, (part, row) -> part.name());
  }

  private static <T> Column<T> noteName(Function<T, String> name) {
    return word("note", "The nearest note; middle C is `C4`", name);
  }

  private static <T> Column<T> of(Figure figure, Function<T, Figures> figures) {
    return number(
        figure.column(),
        figure.description(),
        figure.decimals(),
        row -> figures.apply(row).orNaN(figure));
  }
}
