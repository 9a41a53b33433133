package undula.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Cycle;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Settings;
import undula.signal.Series;

/**
 * How often each interval holds the truth, on made-up recordings whose notes are skewed and whose
 * players differ. Its main method prints the table of docs/statistics.md.
 */
public final class Simulation {
  private static final int NOTES_FOR_TRUTH = 60_000;
  private static final Settings SETTINGS = new Analyser().settings();

  private final Random random = new Random(1);

  /** How many intervals held, and how many there were. */
  record Tally(int held, int all) {
    static Tally of(Estimate estimate, double truth) {
      return new Tally(
          estimate.low() <= truth && truth <= estimate.high() ? 1 : 0,
          Double.isNaN(estimate.low()) ? 0 : 1);
    }

    Tally plus(Tally other) {
      return new Tally(held + other.held, all + other.all);
    }

    double share() {
      return (double) held / all;
    }
  }

  /**
   * For each relation, and apart from those for the slopes. The truth is what very many notes give.
   */
  Map<String, Tally> statistics(int recordings, int notes, int trials) {
    Statistics truth =
        recordings == 1 ? group(1, NOTES_FOR_TRUTH) : group(NOTES_FOR_TRUTH / notes, notes);
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (int trial = 0; trial < trials; trial++) {
      Statistics found = group(recordings, notes);
      for (Topic topic : Topic.values()) {
        for (Topic.Relation relation : topic.relations()) {
          Map<Double, Double> truths =
              truth.points(relation).stream()
                  .collect(Collectors.toMap(Point::place, point -> point.estimate().value()));
          for (Point point : found.points(relation)) {
            String kind =
                point.isSlope()
                    ? "slope"
                    : relation.quantity() == Quantity.SHARE ? "share" : "median";
            tallies.merge(
                kind + " " + relation,
                Tally.of(point.estimate(), truths.get(point.place())),
                Tally::plus);
          }
        }
      }
    }
    return tallies;
  }

  /** The recordings of a group differ in their habits, and in their number of notes. */
  private Statistics group(int recordings, int notes) {
    List<NoteSample> samples = new ArrayList<>();
    for (int i = 0; i < recordings; i++) {
      double habit = recordings == 1 ? 0 : random.nextGaussian();
      Analysis analysis =
          recording(recordings == 1 ? notes : notes / 3 + random.nextInt(4 * notes / 3), habit);
      samples.add(new NoteSample(analysis, analysis.parts(), NoteFilter.DEFAULT));
    }
    return new Statistics("", samples);
  }

  private Analysis recording(int count, double habit) {
    List<Note> notes = new ArrayList<>();
    List<Region> regions = new ArrayList<>();
    double startS = 0;
    for (int i = 0; i < count; i++) {
      Interval time = new Interval(startS, startS + 0.4 + 0.7 * skewed(0.7));
      startS = time.endS();
      double levelDb = 4 * random.nextGaussian();
      double cents = 100 * random.nextInt(24) + (8 + habit) * random.nextGaussian();
      Figures figures =
          Figures.NONE
              .with(Figure.PITCH_HZ, Pitch.hz(cents))
              .with(Figure.LEVEL_DB, levelDb)
              .with(Figure.VIBRATO_SHARE, 0);
      if (random.nextDouble() < Series.logistic(1 + 0.7 * habit + Math.log(time.durationS()))) {
        figures =
            figures
                .with(
                    Figure.RATE_HZ,
                    6 * Math.exp(0.06 * habit) * Math.pow(time.durationS(), -0.05) * skewed(0.13))
                .with(
                    Figure.EXTENT_CENTS,
                    20 * Math.exp(0.25 * habit + 0.03 * levelDb) * skewed(0.45))
                .with(
                    Figure.DELAY_S,
                    random.nextDouble() < 0.25
                        ? 0
                        : 0.1 * time.durationS() * Math.exp(0.3 * habit) * skewed(0.8))
                .with(Figure.RATE_JITTER_PERCENT, 4 * Math.exp(0.2 * habit) * skewed(0.6))
                .with(Figure.EXTENT_JITTER_PERCENT, 10 * Math.exp(0.2 * habit) * skewed(0.6))
                .with(Figure.END_RATE_CHANGE_PERCENT, 5 + 2 * habit + 8 * random.nextGaussian());
        regions.add(new Region(time, "", figures, cycles(time, figures, habit)));
      }
      notes.add(new Note(time, "", figures, Place.NONE));
    }
    return new Analysis(
        startS, SETTINGS, List.of(new Part(1, "", notes, regions, Map.of())), List.of());
  }

  /** The cycles of a note share its final rise, its swell and its shape. */
  private List<Cycle> cycles(Interval time, Figures note, double habit) {
    double rise = 0.1 + 0.03 * habit + 0.05 * random.nextGaussian();
    double swell = 0.2 * habit + 0.4 * random.nextGaussian();
    double lean = 0.03 * habit + 0.05 * random.nextGaussian();
    List<Cycle> cycles = new ArrayList<>();
    for (double atS = time.startS() + 0.2 * random.nextDouble(); atS < time.endS() - 0.2; ) {
      double rateHz =
          note.orNaN(Figure.RATE_HZ)
              * (1 + rise * Math.exp(3 * (atS - time.endS())))
              * skewed(0.04);
      double extentCents =
          note.orNaN(Figure.EXTENT_CENTS)
              * Math.exp(swell * ((atS - time.startS()) / time.durationS() - 0.5))
              * skewed(0.1);
      Cycle.Shape shape =
          new Cycle.Shape(
              0.05 * random.nextGaussian(),
              lean + 0.05 * random.nextGaussian(),
              0,
              0.02 * random.nextGaussian());
      cycles.add(
          new Cycle(new Interval(atS, atS + 1 / rateHz), rateHz, extentCents, 440, 0, shape));
      atS += 1 / rateHz;
    }
    return cycles;
  }

  /** A slope of 0.01 over years that lie unevenly, in which the early records scatter most. */
  Tally trend(int points, int trials) {
    Tally tally = new Tally(0, 0);
    for (int trial = 0; trial < trials; trial++) {
      double[] years = random.doubles(points).map(share -> 100 * Math.sqrt(share)).toArray();
      double[] rates =
          Arrays.stream(years)
              .map(year -> 6 + 0.01 * year + (0.5 - 0.003 * year) * random.nextGaussian())
              .toArray();
      tally = tally.plus(Tally.of(StraightLine.through(years, rates).orElseThrow().slope(), 0.01));
    }
    return tally;
  }

  /**
   * Differences of two skewed figures, of which one in twenty is misread, as pairing takes them.
   */
  Tally difference(int notes, int trials) {
    Tally tally = new Tally(0, 0);
    for (int trial = 0; trial < trials; trial++) {
      double[] differences =
          random
              .doubles(notes)
              .map(chance -> 3 + 20 * (chance < 0.05 ? 5 : 1) * (skewed(0.2) - skewed(0.4)))
              .toArray();
      tally = tally.plus(Tally.of(Estimate.median(differences), 3));
    }
    return tally;
  }

  private double skewed(double logSpread) {
    return Math.exp(logSpread * random.nextGaussian());
  }

  public static void main(String[] args) {
    Simulation simulation = new Simulation();
    for (int[] size : new int[][] {{1, 20}, {1, 100}, {2, 40}, {5, 40}, {15, 40}}) {
      Map<String, Tally> tallies = simulation.statistics(size[0], size[1], 2000);
      for (String kind : List.of("median", "share", "slope")) {
        List<Map.Entry<String, Tally>> own =
            tallies.entrySet().stream().filter(each -> each.getKey().startsWith(kind)).toList();
        Map.Entry<String, Tally> worst =
            Collections.min(own, Comparator.comparingDouble(each -> each.getValue().share()));
        double share =
            own.stream().map(Map.Entry::getValue).reduce(Tally::plus).orElseThrow().share();
        System.out.printf(
            "%d recordings of %d notes, %s: %.3f; least %.3f for %s%n",
            size[0], size[1], kind, share, worst.getValue().share(), worst.getKey());
      }
    }
    for (int count : new int[] {3, 5, 10, 50}) {
      System.out.printf(
          "%d: trend %.3f, paired difference %.3f%n",
          count,
          simulation.trend(count, 20_000).share(),
          simulation.difference(count, 20_000).share());
    }
  }
}
