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
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.media.Excerpt;
import undula.music.Curve;
import undula.music.Settings;
import undula.pitch.F0Refiner;
import undula.pitch.Glitches;
import undula.pitch.SoloPitch;
import undula.salience.SpectrogramBuilder;
import undula.vibrato.JudgedNotes;
import undula.vibrato.Line;
import undula.vibrato.PartLines;

/** Joins the stretches of a recording into the lines of its parts. */
final class Assembly {
  // Two chunks measure the frames at their border alike, and a vibrato moves little in one frame.
  private static final double SAME_LINE_CENTS = 150;

  /** For each part its lines, and for each line its pieces. */
  private final List<List<List<Line>>> parts = new ArrayList<>(List.of(new ArrayList<>()));

  private final SpectrogramBuilder overview = new SpectrogramBuilder();
  private final List<double[]> restLevelsDb = new ArrayList<>();

  private final Set<Stretch.Kind> kinds = EnumSet.noneOf(Stretch.Kind.class);

  private final GivenPieces given = new GivenPieces();
  private int chordFrames;

  /** Of a user's pitch track, without its sound. */
  static Transcription ofPitchTrack(Settings settings, Curve hz) {
    double[] levelsDb = Series.unknown(hz.frames());
    List<Line> lines =
        JudgedNotes.traced(
                0,
                Glitches.mended(Corrections.cents(hz, 0, hz.frames())),
                levelsDb,
                F0Refiner.WITHOUT_SOUND,
                settings)
            .lines();
    return new Transcription(
        Transcription.Kind.SOLO,
        Curve.timeS(hz.frames()),
        List.of(PartLines.ofFound(lines)),
        Curve.UNKNOWN,
        null,
        Map.of(),
        List.of());
  }

  /** Takes the next stretch, and returns the lines in it that belong to the first part. */
  List<Line> add(Stretch stretch) {
    restLevelsDb.add(stretch.restLevelsDb());
    stretch.drawInto(overview);
    given.add(stretch.givenLines());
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
        && (line.hasPitch()
            ? line.continuesNote() && Math.abs(step) < SAME_LINE_CENTS
            : !before.hasPitch());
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

  Transcription transcription(Settings settings, double durationS, List<String> warnings) {
    List<String> all = new ArrayList<>(warnings);
    if (chordFrames > Curve.FRAMES_PER_S) {
      all.add(
          "for "
              + Math.round(Curve.timeS(chordFrames) / settings.get(Excerpt.TRANSFER_SPEED))
              + " s two notes seem to sound at once, and the pitch given lies below both; a score or --mode auto tells them apart");
    }
    boolean tracerSet = settings.get(SoloPitch.TRACKER) != 0 || settings.get(SoloPitch.WINDOW) != 0;
    if (tracerSet
        && kinds.stream().anyMatch(kind -> kind.hasSoloist() && kind != Stretch.Kind.TRACED_SOLO)) {
      all.add(
          "the tracker and its window apply only to a dry solo, which this is not throughout; --mode solo uses them everywhere");
    }
    return new Transcription(
        !kinds.stream().allMatch(Stretch.Kind::hasSoloist)
            ? Transcription.Kind.MIX
            : kinds.contains(Stretch.Kind.ACCOMPANIED_SOLO)
                ? Transcription.Kind.ACCOMPANIED_SOLO
                : Transcription.Kind.SOLO,
        durationS,
        parts.stream()
            .map(pieces -> PartLines.ofFound(pieces.stream().map(Line::joined).toList()))
            .toList(),
        new Curve(MathArrays.concatenate(restLevelsDb.toArray(double[][]::new))),
        overview.spectrogram(),
        given.joined(),
        all);
  }
}
