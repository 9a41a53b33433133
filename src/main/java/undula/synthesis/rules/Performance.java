package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import undula.io.files.InputLimits;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Settings;
import undula.music.Trace;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.UnusableInput;

/**
 * The notes that are to sound.
 *
 * @param notes in order of time
 */
public record Performance(List<String> partNames, List<Played> notes) {
  public static final double LONGEST_NOTE_S = 300;

  private static final double STEP_S = 0.02;

  public Performance {
    notes =
        notes.stream().sorted(Comparator.comparingDouble(note -> note.time().startS())).toList();
    if (notes.stream().anyMatch(note -> note.time().durationS() > LONGEST_NOTE_S)) {
      throw new UnusableInput("a note is longer than the limit of " + (int) LONGEST_NOTE_S + " s");
    }
  }

  /**
   * Plays a score by the rules.
   *
   * @param speed 1 for the score's own tempo
   */
  public static Performance byRules(
      Reading reading, Settings style, double speed, boolean repeats) {
    Score score = reading.score();
    List<Range> stretches = repeats ? score.repeatedS() : score.straightS();
    double[] clock = clock(reading, stretches, style.get(Style.PHRASE_TIMING), speed);
    DoubleUnaryOperator playedS = writtenS -> Series.at(clock, writtenS / STEP_S);
    List<Score.Occurrence> all = score.occurrences(stretches);
    List<Played> notes = new ArrayList<>();
    for (int part :
        all.stream().mapToInt(each -> each.played().part()).distinct().sorted().toArray()) {
      List<ScoreNote> written = new ArrayList<>();
      List<Interval> times = new ArrayList<>();
      for (Score.Occurrence each : all) {
        if (each.played().part() == part) {
          written.add(each.written());
          times.add(
              new Interval(
                  playedS.applyAsDouble(each.played().startS()),
                  playedS.applyAsDouble(each.played().endS())));
        }
      }
      notes.addAll(byRules(reading, style, part, written, times));
    }
    return new Performance(score.partNames(), notes);
  }

  private static List<Played> byRules(
      Reading reading, Settings style, int part, List<ScoreNote> written, List<Interval> times) {
    double archDb = style.get(Style.PHRASE_LEVEL) * Reading.ARCH_DB;
    double[] levelsDb =
        written.stream()
            .mapToDouble(note -> Reading.dynamicDb(note) + archDb * reading.levelArch(note))
            .toArray();
    List<Setting> settings =
        Setting.of(times, levelsDb, written.stream().mapToDouble(reading::charge).toArray());
    List<Played> notes = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      ScoreNote note = written.get(i);
      // A pitch that is repeated under a slur must still be heard to start again.
      boolean slurred =
          note.is(ScoreNote.Mark.SLURRED)
              && i + 1 < written.size()
              && written.get(i + 1).midi() != note.midi();
      Envelope envelope = new RuleEnvelope(style::get, settings.get(i), levelsDb[i]);
      notes.add(new Played(part, times.get(i), note.cents(), slurred, envelope));
    }
    return notes;
  }

  /** When each step of the stretches, laid end to end, is played. */
  private static double[] clock(
      Reading reading, List<Range> stretches, double strength, double speed) {
    double lengthS = stretches.stream().mapToDouble(range -> range.to() - range.from()).sum();
    if (lengthS / speed > InputLimits.LONGEST_S) {
      throw new UnusableInput(
          "it would play for longer than the limit of " + InputLimits.LONGEST_HOURS + " hours");
    }
    double[] clock = new double[(int) (lengthS / STEP_S) + 2];
    double earlierS = 0;
    int step = 0;
    for (Range stretch : stretches) {
      double endS = earlierS + stretch.to() - stretch.from();
      for (; step + 1 < clock.length && step * STEP_S <= endS + 1e-9; step++) {
        double arch = reading.timingArch(stretch.from() + (step + 0.5) * STEP_S - earlierS);
        clock[step + 1] =
            clock[step] + STEP_S / speed * (1 - strength * Reading.ARCH_SLOWING * arch);
      }
      earlierS = endS;
    }
    return clock;
  }

  /** Plays the notes of an analysis with their measured times, pitch, level and vibrato. */
  public static Performance asMeasured(List<Part> parts) {
    double loudestDb =
        parts.stream()
            .flatMap(part -> part.notes().stream())
            .flatMapToDouble(note -> note.figures().get(Figure.LEVEL_DB).stream())
            .max()
            .orElse(0);
    List<Played> notes = new ArrayList<>();
    for (Part part : parts) {
      for (Note note : Reading.pitched(part)) {
        Envelope envelope = MeasuredEnvelope.of(part, note, loudestDb);
        notes.add(new Played(part.number() - 1, note.time(), note.pitchCents(), true, envelope));
      }
    }
    return new Performance(parts.stream().map(Part::name).toList(), notes);
  }

  public Performance withConstantVibrato(double rateHz, double extentCents) {
    return with(hz -> rateHz, cents -> extentCents);
  }

  /** Scales all rates by one factor, so that they keep their shapes. */
  public Performance withMedianRate(double rateHz) {
    double factor = rateHz / medianInVibrato(Envelope::rateHz);
    return with(hz -> factor * hz, cents -> cents);
  }

  /** Scales all extents by one factor. Straight notes stay straight. */
  public Performance withMedianExtent(double extentCents) {
    double factor = extentCents / medianInVibrato(Envelope::extentCents);
    return with(hz -> hz, cents -> factor * cents);
  }

  private double medianInVibrato(ToDoubleBiFunction<Envelope, Double> curve) {
    DoubleStream.Builder swinging = DoubleStream.builder();
    for (Played note : notes) {
      for (double timeS = 0; timeS < note.time().durationS(); timeS += STEP_S) {
        if (note.envelope().extentCents(timeS) > 0) {
          swinging.add(curve.applyAsDouble(note.envelope(), timeS));
        }
      }
    }
    double[] values = swinging.build().toArray();
    if (values.length == 0) {
      throw new UnusableInput("it has no vibrato to scale");
    }
    return Series.median(values);
  }

  private Performance with(DoubleUnaryOperator rateHz, DoubleUnaryOperator extentCents) {
    List<Played> changed = new ArrayList<>();
    for (Played note : notes) {
      Envelope envelope = note.envelope().with(rateHz, extentCents);
      changed.add(new Played(note.part(), note.time(), note.cents(), note.slurred(), envelope));
    }
    return new Performance(partNames, changed);
  }

  /** Takes parts that are counted from 0. */
  public Performance only(Set<Integer> parts) {
    return new Performance(
        partNames, notes.stream().filter(note -> parts.contains(note.part())).toList());
  }

  public double durationS() {
    return notes.stream().mapToDouble(note -> note.time().endS()).max().orElse(0);
  }

  /** The envelopes as curves. Of notes that sound at once in a part, they show the highest. */
  public List<Part> parts() {
    return notes.stream().map(Played::part).distinct().sorted().map(this::part).toList();
  }

  private Part part(int part) {
    Map<Trace, double[]> rows = new EnumMap<>(Trace.class);
    Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();
    List<Note> shown = new ArrayList<>();
    int frames = Curve.frame(durationS()) + 1;
    for (Played played :
        notes.stream()
            .filter(each -> each.part() == part)
            .sorted(Comparator.comparingDouble(Played::cents))
            .toList()) {
      double hz = Pitch.hz(played.cents());
      Figures figures = Figures.NONE.with(Figure.PITCH_HZ, hz);
      Note note = new Note(played.time(), Pitch.name(hz, 440), figures, Place.NONE);
      int first = (int) Math.ceil(played.time().startS() * Curve.FRAMES_PER_S);
      Map<Trace, Curve> own = new EnumMap<>(Trace.class);
      rows(played, first)
          .forEach(
              (trace, values) -> {
                own.put(trace, new Curve(first, values));
                double[] row = rows.computeIfAbsent(trace, key -> Series.unknown(frames));
                System.arraycopy(values, 0, row, first, values.length);
              });
      shown.add(note);
      noteCurves.put(note, own);
    }
    shown.sort(Comparator.comparingDouble(note -> note.time().startS()));
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    rows.forEach((trace, row) -> curves.put(trace, new Curve(row)));
    return new Part(part + 1, partNames.get(part), shown, List.of(), curves)
        .withNoteCurves(noteCurves);
  }

  /** A note's values from one frame of the performance to the note's end. */
  private static Map<Trace, double[]> rows(Played note, int firstFrame) {
    int count = Math.max(0, Curve.framesIn(note.time().endS()) - firstFrame);
    Map<Trace, double[]> rows = new EnumMap<>(Trace.class);
    Function<Trace, double[]> row = trace -> rows.computeIfAbsent(trace, key -> new double[count]);
    double[] swing = note.swing(0.001, (int) (1000 * note.time().durationS()) + 2);
    for (int i = 0; i < count; i++) {
      double timeS = Curve.timeS(firstFrame + i) - note.time().startS();
      double extentCents = note.envelope().extentCents(timeS);
      double modulation = extentCents * Series.at(swing, 1000 * timeS);
      row.apply(Trace.F0_HZ)[i] = Pitch.hz(note.cents() + modulation);
      row.apply(Trace.LEVEL_DB)[i] = note.envelope().levelDb(timeS);
      row.apply(Trace.RATE_HZ)[i] = extentCents > 0 ? note.envelope().rateHz(timeS) : Double.NaN;
      row.apply(Trace.EXTENT_CENTS)[i] = extentCents;
      row.apply(Trace.MODULATION_CENTS)[i] = modulation;
    }
    return rows;
  }
}
