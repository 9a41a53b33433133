package undula.present.page;

import static undula.present.text.FigureText.DURATION;
import static undula.present.text.FigureText.EXTENT;
import static undula.present.text.FigureText.RATE;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import undula.io.files.Decimals;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Part;
import undula.music.Verdict;
import undula.present.text.FigureText;
import undula.present.text.NoteText;
import undula.present.text.SlideText;
import undula.present.text.Words;

/**
 * A column of the page's table of notes or of slides.
 *
 * @param order what the rows are sorted by; NaN sorts last
 */
record TableColumn<T>(Heading heading, Function<T, String> text, ToDoubleFunction<T> order) {
  /**
   * What table.js needs to lay a column out.
   *
   * @param style the class of its cells
   * @param under unless empty, in a narrow table it stands under the column before with this title
   * @param minor whether it is left to the card where there is no room
   */
  record Heading(String title, String style, String under, boolean minor) {}

  private static final String CONFIDENCE_TITLE = "Confi\u00ADdence";

  static List<TableColumn<NoteText>> ofNotes(Part part, String partName) {
    return List.of(
        start(row -> row.note().time()),
        stacked(
            "Bar, beat",
            row -> Words.joined(",\u00A0", row.note().place().bar(), row.beat()),
            row -> barOrder(row.note().place().bar()) + row.note().place().beat() / 100),
        word("Note", NoteText::name, row -> row.figure(Figure.PITCH_HZ)),
        part(part, partName),
        word("Vibrato", NoteText::verdict, TableColumn::verdictOrder),
        stacked(
            "Edit",
            row -> row.note().edit().map(NoteEdit::text).orElse(""),
            row -> row.note().edit().map(edit -> (double) rank(edit)).orElse(Double.NaN)),
        figure("Rate (Hz)", RATE, row -> row.figure(Figure.RATE_HZ)),
        margin("Rate margin", RATE, Figure.RATE_MARGIN_HZ),
        figure("Extent (±\u00A0cents)", EXTENT, row -> row.figure(Figure.EXTENT_CENTS)),
        margin("Extent margin", EXTENT, Figure.EXTENT_MARGIN_CENTS),
        figure("Delay (s)", DURATION, row -> row.figure(Figure.DELAY_S)),
        minor("Length (s)", DURATION, row -> row.note().time().durationS()),
        minor(CONFIDENCE_TITLE, FigureText.CONFIDENCE, NoteText::confidence),
        minor("Level (dB)", FigureText.LEVEL, row -> row.figure(Figure.LEVEL_DB)));
  }

  static List<TableColumn<SlideText>> ofSlides(Part part, String partName) {
    return List.of(
        start(row -> row.slide().time()),
        stacked("Bar", SlideText::bar, row -> barOrder(row.bar())),
        word("Kind", SlideText::kind, row -> 2 * rank(row.slide().kind()) + (row.counts() ? 0 : 1)),
        part(part, partName),
        word("From", SlideText::fromName, row -> row.slide().fromHz()),
        stacked("To", SlideText::toName, row -> row.slide().toHz()),
        new TableColumn<>(
            new Heading("Interval (cents)", "", "", false),
            row -> Words.signed(row.slide().intervalCents()),
            row -> row.slide().intervalCents()),
        figure("Duration (s)", DURATION, row -> row.slide().time().durationS()),
        minor("Steepest (cents/s)", FigureText.SLOPE, row -> row.slide().steepestCentsPerS()),
        minor("Level dip (dB)", FigureText.LEVEL_DIP, row -> row.slide().levelDipDb()),
        minor(CONFIDENCE_TITLE, FigureText.CONFIDENCE, row -> row.slide().confidence()));
  }

  /** Yes before no, and then the notes without a verdict. Like words stay together. */
  private static double verdictOrder(NoteText row) {
    Note note = row.note();
    Verdict verdict = row.part().hasFixedPitch() ? Verdict.CANNOT_TELL : note.verdict();
    return 1000 * rank(verdict)
        + 10 * row.reason().map(reason -> 1 + rank(reason)).orElse(0)
        + note.ornament().map(TableColumn::rank).orElse(note.override().isPresent() ? 1 : 0);
  }

  private static <E extends Enum<E>> int rank(E value) {
    return List.of(value.getDeclaringClass().getEnumConstants()).indexOf(value);
  }

  /** A bar's name may go on after its number, as in "12a". */
  private static double barOrder(String bar) {
    return Decimals.parse(bar.replaceFirst("[^\\d.].*", ""));
  }

  private static <T> TableColumn<T> start(Function<T, Interval> time) {
    return word(
        "Start", row -> Words.clock(time.apply(row).startS()), row -> time.apply(row).startS());
  }

  private static <T> TableColumn<T> part(Part part, String name) {
    // A number must not wrap on to a line of its own.
    String kept = name.replaceFirst(" (?=\\S\\S?$)", "\u00A0");
    return stacked("Part", row -> kept, row -> part.number());
  }

  private static <T> TableColumn<T> word(
      String title, Function<T, String> text, ToDoubleFunction<T> order) {
    return new TableColumn<>(new Heading(title, "word", "", false), text, order);
  }

  private static <T> TableColumn<T> stacked(
      String title, Function<T, String> text, ToDoubleFunction<T> order) {
    return new TableColumn<>(new Heading(title, "word", title, false), text, order);
  }

  private static <T> TableColumn<T> figure(
      String title, FigureText form, ToDoubleFunction<T> value) {
    return number(new Heading(title, "", "", false), form, value);
  }

  private static TableColumn<NoteText> margin(String title, FigureText form, Figure margin) {
    return number(new Heading(title, "", "margin", false), form, row -> row.figure(margin));
  }

  private static <T> TableColumn<T> minor(
      String title, FigureText form, ToDoubleFunction<T> value) {
    return number(new Heading(title, "", "", true), form, value);
  }

  private static <T> TableColumn<T> number(
      Heading heading, FigureText form, ToDoubleFunction<T> value) {
    return new TableColumn<>(heading, row -> form.number(value.applyAsDouble(row)), value);
  }
}
