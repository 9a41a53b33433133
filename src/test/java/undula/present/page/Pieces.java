package undula.present.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import undula.Scenes;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Filming;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteEdit;
import undula.music.Part;
import undula.music.Place;
import undula.music.Region;
import undula.music.Sight;
import undula.music.Slide;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.music.VerdictOverride;

/** Analyses with exact figures that have what the report must show. */
final class Pieces {
  static final List<String> QUARTET =
      List.of("Violin", "Clarinet in B♭", "Tenor saxophone", "Bassoon");

  private Pieces() {}

  /** A note a second in each part for 40 s, four to a bar. Bars 101 and 102 are repeated. */
  static Analysis quartet(String instrument) {
    List<Part> parts = new ArrayList<>();
    for (String name : QUARTET) {
      double hz = 880.0 / (1 + parts.size());
      Part part =
          Scenes.part(1, IntStream.range(0, 40).mapToObj(i -> scored(i, hz)).toArray(Note[]::new));
      parts.add(
          new Part(
              parts.size() + 1,
              name,
              part.notes(),
              part.regions(),
              Map.of(
                  Trace.F0_HZ, part.curve(Trace.F0_HZ), Trace.RATE_HZ, part.curve(Trace.RATE_HZ))));
    }
    return new Analysis(
            40, new Analyser().with("instrument", instrument).settings(), parts, List.of())
        .asEnsemble();
  }

  private static Note scored(int index, double hz) {
    Note note =
        changed(
            Scenes.sure(
                Scenes.note(index, index + 1, hz, 5 + index / 100.0, 120), index == 1 ? 0.6 : 0.9),
            figures -> figures.with(Figure.DELAY_S, 0.25).with(Figure.LEVEL_DB, -20));
    int bar = 101 + index / 4 - (index < 8 ? 0 : 2);
    return new Note(
        note.time(), note.name(), note.figures(), new Place("" + bar, 1 + index % 4, note.name()));
  }

  /** A scoop into A4, a portamento to C5, and a doubtful fall out of it. */
  static Analysis sliding() {
    return Scenes.plain(
        "any",
        Scenes.part(
                1,
                Scenes.sure(Scenes.note(0.5, 2, 440, 5, 20), 0.9),
                Scenes.straight(2, 3.5, 523.25))
            .withSlides(
                List.of(
                    new Slide(new Interval(0.5, 0.7), Slide.Kind.SCOOP, 392, 440, 1500, 0, 0.9),
                    new Slide(
                        new Interval(1.8, 2.2), Slide.Kind.PORTAMENTO, 440, 523.25, 900, 4.5, 0.95),
                    new Slide(
                        new Interval(3.2, 3.5),
                        Slide.Kind.FALL,
                        523.25,
                        440,
                        -1200,
                        Double.NaN,
                        0.6))));
  }

  /** A forced yes without figures, a forced no, a skipped, an added and a changed note. */
  static Analysis corrected() {
    return Scenes.plain(
        "any",
        Scenes.part(
                1,
                changed(Scenes.straight(0, 1, 440), it -> it.withOverride(VerdictOverride.YES)),
                changed(Scenes.straight(1, 2, 494), it -> it.withOverride(VerdictOverride.NO)),
                changed(Scenes.straight(2, 3, 523), it -> it.withOverride(VerdictOverride.SKIP)),
                changed(Scenes.note(3, 4, 587, 6, 20), it -> it.withEdit(NoteEdit.ADDED)),
                changed(Scenes.straight(4, 4.5, 659), it -> it.withEdit(NoteEdit.CHANGED)))
            .withDeletedNotes(List.of(Scenes.straight(4.5, 5, 440))));
  }

  /** A3 that swings three times in its second, under E4 that swings seven times. */
  static Part doubleStop() {
    Note lower = Scenes.note(0, 1, 220, 3, 20);
    Note upper = Scenes.note(0, 1, 330, 7, 20);
    return new Part(1, "", List.of(lower, upper), List.of(), swinging(upper))
        .withNoteCurves(Map.of(lower, swinging(lower), upper, swinging(upper)));
  }

  private static Map<Trace, Curve> swinging(Note note) {
    double[] hz = new double[Curve.frame(note.time().endS())];
    double rateHz = note.figures().orNaN(Figure.RATE_HZ);
    Arrays.setAll(
        hz,
        frame ->
            note.figures().orNaN(Figure.PITCH_HZ)
                * Math.pow(2, 20 * Math.sin(2 * Math.PI * rateHz * Curve.timeS(frame)) / 1200));
    return Map.of(Trace.F0_HZ, new Curve(hz));
  }

  /** The first part's player sits on the right. */
  static Analysis film() {
    return Scenes.plain("any", seen(Scenes.SOLOIST, 2), seen(Scenes.OTHER, 1))
        .asEnsemble()
        .with(new Filming(0, false));
  }

  static Analysis silentFilm() {
    Figures figures = Figures.NONE.with(Figure.RATE_HZ, 6).with(Figure.VIBRATO_SHARE, 1);
    Interval time = new Interval(1, 2);
    Part part =
        new Part(
            1,
            "",
            List.of(new Note(time, "", figures, Place.NONE)),
            List.of(new Region(time, "", figures)),
            Map.of());
    return Scenes.plain("any", seen(part, 1)).asEnsemble().with(new Filming(0, true));
  }

  private static Part seen(Part part, int player) {
    Box box = new Box(0, 0, 1, 1);
    double[] handPx = new double[Curve.frame(Scenes.DURATION_S)];
    Arrays.setAll(handPx, frame -> Math.sin(0.4 * frame));
    return part.with(
        new Sight(player, List.of(new Interval(0, 4)), box, List.of(box)), new Curve(handPx));
  }

  /** A solo of five seconds with two notes. Its spectrogram is dark for the first second. */
  static Analysis excerpt(double startS) {
    byte[] quiet = new byte[84];
    Arrays.fill(quiet, (byte) -100);
    List<byte[]> columns = List.of(new byte[84], quiet, quiet, quiet, quiet);
    return Scenes.plain(
            "any",
            Scenes.part(
                1,
                Scenes.note(startS + 1, startS + 2, 440, 5, 20),
                Scenes.straight(startS + 3, startS + 3.3, 494)))
        .withSoloist(
            new Spectrogram(1, 55, 100, columns, Collections.nCopies(5, new BitSet())), false)
        .withStart(startS);
  }

  private static Note changed(Note note, UnaryOperator<Figures> change) {
    return new Note(note.time(), note.name(), change.apply(note.figures()), note.place());
  }
}
