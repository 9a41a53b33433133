package undula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Slide;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.signal.Series;

/** Analyses with exact figures, made without sound, for testing what is written from them. */
public final class Scenes {
  public static final double DURATION_S = 5;

  /** Two notes with vibrato and two without, of a second each. */
  public static final Part SOLOIST =
      part(
          1,
          note(0, 1, 440, 5, 20),
          straight(1, 2, 494),
          note(2, 3, 523, 6, 30),
          straight(3, 4, 587));

  public static final Part OTHER = part(2, note(1, 2.5, 220, 8, 80));

  /** A yes, a no, a doubtful yes, a doubtful no, a trill, and a note that cannot be judged. */
  public static final Part EVERY_VERDICT =
      part(
          1,
          sure(note(0, 1, 440, 5, 20), 0.95),
          sure(straight(1, 2, 493.88), 0.9),
          sure(note(2, 3, 523.25, 7, 40), 0.6),
          sure(straight(3, 3.5, 587.33), 0.7),
          ornament(unjudged(3.5, 4.5, 659.26), Ornament.TRILL),
          unjudged(4.5, 5, 440));

  private Scenes() {}

  /** With a confidence, and for vibrato with margins of 0.2 Hz and 3 cents. */
  public static Note sure(Note note, double confidence) {
    Figures figures = note.figures().with(Figure.CONFIDENCE, confidence);
    return with(
        note,
        note.hasVibrato()
            ? figures.with(Figure.RATE_MARGIN_HZ, 0.2).with(Figure.EXTENT_MARGIN_CENTS, 3)
            : figures);
  }

  public static Note unjudged(double startS, double endS, double hz) {
    return with(
        straight(startS, endS, hz),
        Figures.NONE
            .with(Figure.PITCH_HZ, hz)
            .with(Figure.CONFIDENCE, 0)
            .withReason(Reason.UNSTEADY));
  }

  public static Note ornament(Note note, Ornament played) {
    return with(note, note.figures().withOrnament(played));
  }

  private static Note with(Note note, Figures figures) {
    return new Note(note.time(), note.name(), figures, note.place());
  }

  /** With one parameter set. */
  public static Analysis with(String parameter, double value, Part... parts) {
    return new Analysis(
        DURATION_S, new Analyser().with(parameter, value).settings(), List.of(parts), List.of());
  }

  public static Note straight(double startS, double endS, double hz) {
    return note(startS, endS, hz, Double.NaN, Double.NaN);
  }

  public static Note note(
      double startS, double endS, double hz, double rateHz, double extentCents) {
    Figures figures =
        Figures.NONE
            .with(Figure.PITCH_HZ, hz)
            .with(Figure.RATE_HZ, rateHz)
            .with(Figure.EXTENT_CENTS, extentCents)
            .with(Figure.VIBRATO_SHARE, rateHz > 0 ? 1 : 0);
    return new Note(new Interval(startS, endS), Pitch.name(hz, 440), figures, Place.NONE);
  }

  /** Its curves hold each note's centre pitch, rate and extent. */
  public static Part part(int number, Note... notes) {
    List<Region> regions =
        Stream.of(notes)
            .filter(Note::hasVibrato)
            .map(note -> new Region(note.time(), note.name(), note.figures()))
            .toList();
    return new Part(
        number,
        "",
        List.of(notes),
        regions,
        Map.of(
            Trace.F0_HZ,
            curve(Figure.PITCH_HZ, notes),
            Trace.RATE_HZ,
            curve(Figure.RATE_HZ, notes),
            Trace.EXTENT_CENTS,
            curve(Figure.EXTENT_CENTS, notes)));
  }

  private static Curve curve(Figure figure, Note... notes) {
    double endS = Stream.of(notes).mapToDouble(note -> note.time().endS()).max().orElse(0);
    double[] values = Series.unknown(Curve.frame(endS));
    for (Note note : notes) {
      Arrays.fill(
          values,
          Curve.frame(note.time().startS()),
          Curve.frame(note.time().endS()),
          note.figures().orNaN(figure));
    }
    return new Curve(values);
  }

  /** With no soloist and no spectrogram. */
  public static Analysis plain(String instrument, Part... parts) {
    return new Analysis(
        DURATION_S,
        new Analyser().with("instrument", instrument).settings(),
        List.of(parts),
        List.of());
  }

  public static Analysis accompanied(String instrument) {
    return plain(instrument, SOLOIST, OTHER).withSoloist(blank(), true);
  }

  /** An orchestra, in which someone has vibrato. */
  public static Analysis withoutSoloist() {
    return plain("any", part(1).withSlides(List.of()), OTHER).withSoloist(blank(), true);
  }

  /** Seven octaves from 55 Hz, at one level. */
  public static Spectrogram blank() {
    int columns = Curve.frame(DURATION_S);
    return new Spectrogram(
        Curve.timeS(1),
        55,
        100,
        Collections.nCopies(columns, new byte[84]),
        Collections.nCopies(columns, new BitSet()));
  }

  /** An ensemble in which only the second player slides: up into their note, for 0.2 s. */
  public static Analysis slidingDuet() {
    Slide scoop = new Slide(new Interval(1, 1.2), Slide.Kind.SCOOP, 196, 220, 1500, 0, 0.9);
    return plain("any", SOLOIST.withSlides(List.of()), OTHER.withSlides(List.of(scoop)))
        .asEnsemble();
  }
}
