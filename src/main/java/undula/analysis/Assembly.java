package undula.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Part;
import undula.music.Settings;
import undula.pitch.SoloPitch;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.NearMisses;
import undula.vibrato.PartBuilder;
import undula.vibrato.WowAndFlutter;

/** Joins the stretches of a recording into parts. */
final class Assembly {
  // Two chunks measure the frames at their border alike, and a vibrato moves little in one frame.
  private static final double SAME_LINE_CENTS = 150;

  /** For each part its lines, and for each line its pieces. */
  private final List<List<List<Line>>> parts = new ArrayList<>(List.of(new ArrayList<>()));

  private final Overview overview = new Overview();
  private final List<double[]> restLevelsDb = new ArrayList<>();

  private final Set<Stretch.Kind> kinds = EnumSet.noneOf(Stretch.Kind.class);

  private int chordFrames;

  /** Takes the next stretch, and returns the lines in it that belong to the first part. */
  List<Line> add(Stretch stretch) {
    restLevelsDb.add(stretch.restLevelsDb());
    overview.add(stretch);
    chordFrames += stretch.chordFrames();
    kinds.add(stretch.kind());
    if (!stretch.kind().hasSoloist()) {
      return deal(stretch.others(), 0);
    }
    for (Line line : stretch.soloist()) {
      if (continues(0, line)) {
        last(parts.get(0)).add(line);
      } else {
        parts.get(0).add(new ArrayList<>(List.of(line)));
      }
    }
    deal(stretch.others(), 1);
    return stretch.soloist();
  }

  /** Deals lines to the parts from one on, and returns those that went to that one. */
  private List<Line> deal(List<Line> lines, int firstPart) {
    Map<Line, Integer> partOfLine = new LinkedHashMap<>();
    List<Line> fresh = new ArrayList<>();
    for (Line line : lines) {
      OptionalInt part =
          IntStream.range(firstPart, parts.size())
              .filter(p -> !partOfLine.containsValue(p) && continues(p, line))
              .findFirst();
      part.ifPresentOrElse(p -> partOfLine.put(line, p), () -> fresh.add(line));
    }
    partOfLine.forEach((line, part) -> last(parts.get(part)).add(line));
    fresh.sort(Comparator.comparingDouble(line -> -Series.mean(line.row(Line.Row.CENTS))));
    for (Line line : fresh) {
      partOfLine.put(line, freePart(line, partOfLine, firstPart));
    }
    fresh.sort(Comparator.comparingInt(line -> line.span().from()));
    for (Line line : fresh) {
      int part = partOfLine.getOrDefault(line, 0);
      while (parts.size() <= part) {
        parts.add(new ArrayList<>());
      }
      parts.get(part).add(new ArrayList<>(List.of(line)));
    }
    return lines.stream().filter(line -> partOfLine.getOrDefault(line, 0) == firstPart).toList();
  }

  private boolean continues(int part, Line line) {
    if (parts.get(part).isEmpty()) {
      return false;
    }
    Line before = last(last(parts.get(part)));
    double step = line.row(Line.Row.CENTS)[0] - before.row(Line.Row.CENTS)[before.frames() - 1];
    return before.span().to() == line.span().from()
        && (line.hasPitch() ? Math.abs(step) < SAME_LINE_CENTS : !before.hasPitch());
  }

  /** The first part that is free, and below the higher lines that sound with this one. */
  private static int freePart(Line line, Map<Line, Integer> partOfLine, int firstPart) {
    BitSet taken = new BitSet();
    double cents = Series.mean(line.row(Line.Row.CENTS));
    partOfLine.forEach(
        (other, part) -> {
          if (other.span().overlap(line.span()) > 0) {
            taken.set(Series.mean(other.row(Line.Row.CENTS)) > cents ? 0 : part, part + 1);
          }
        });
    return taken.nextClearBit(firstPart);
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  Analysis analysis(
      Settings settings, Corrections corrections, double durationS, List<String> warnings) {
    int frames = Curve.framesIn(durationS);
    List<String> all = new ArrayList<>(warnings);
    all.addAll(corrections.warnings(durationS));
    if (chordFrames > Curve.FRAMES_PER_S) {
      all.add(
          "for "
              + Math.round(Curve.timeS(chordFrames))
              + " s two notes seem to sound at once, and the pitch given lies below both; a score or --mode auto tells them apart");
    }
    boolean tracerSet = settings.get(SoloPitch.TRACKER) != 0 || settings.get(SoloPitch.WINDOW) != 0;
    if (tracerSet && kinds.stream().anyMatch(kind -> kind != Stretch.Kind.TRACED_SOLO)) {
      all.add(
          "the tracker and its window apply only to a dry solo, which this is not throughout; --mode solo uses them everywhere");
    }
    List<List<Line>> lines =
        parts.stream().map(pieces -> pieces.stream().map(Line::joined).toList()).toList();
    NearMisses nearMisses = new NearMisses(Limits.of(settings));
    lines.get(0).forEach(nearMisses::add);
    List<Part> built =
        WowAndFlutter.without(parts(settings, lines, corrections.notes(), frames), all::add);
    all.addAll(nearMisses.hints());
    Analysis analysis = new Analysis(durationS, settings, built, all);
    return kinds.stream().allMatch(Stretch.Kind::hasSoloist)
        ? analysis.withSoloist(
            overview.spectrogram(), kinds.contains(Stretch.Kind.ACCOMPANIED_SOLO))
        : analysis.with(overview.spectrogram());
  }

  private List<Part> parts(
      Settings settings, List<List<Line>> lines, @Nullable List<Interval> notes, int frames) {
    Curve levelsDb = new Curve(MathArrays.concatenate(restLevelsDb.toArray(double[][]::new)));
    List<Part> built = new ArrayList<>();
    List<BitSet> sounding = lines.stream().map(Assembly::framesOf).toList();
    for (int part = 0; part < lines.size(); part++) {
      PartBuilder builder = new PartBuilder(settings, lines.get(part));
      if (notes == null) {
        builder.findNotes();
      } else {
        for (Interval note : notes) {
          if (holds(sounding, part, Span.during(note))) {
            builder.addNote(note);
          }
        }
      }
      built.add(
          builder.build(built.size() + 1, "", frames, built.isEmpty() ? levelsDb : Curve.UNKNOWN));
    }
    return built;
  }

  private static BitSet framesOf(List<Line> lines) {
    BitSet frames = new BitSet();
    lines.forEach(line -> frames.set(line.span().from(), line.span().to()));
    return frames;
  }

  /** A given note belongs to the parts that sound in it, or else to the first. */
  private static boolean holds(List<BitSet> sounding, int part, Span note) {
    Predicate<BitSet> sounds = frames -> !frames.get(note.from(), note.to()).isEmpty();
    return sounds.test(sounding.get(part)) || (part == 0 && sounding.stream().noneMatch(sounds));
  }
}
