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
import undula.io.audio.Excerpt;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.judge.JudgedNotes;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.salience.SpectrogramBuilder;
import undula.pipeline.sources.dry.Glitches;
import undula.pipeline.sources.dry.SoloPitch;
import undula.signal.Series;

/** Joins the stretches of a recording into the lines of its parts. */
final class Assembly {
  // Two chunks measure the frames at their border alike, and a vibrato moves little in one frame.
  private static final double SAME_LINE_CENTS = 150;

  /** For each part its lines, and for each line its pieces. */
  private final List<List<List<MeasuredNote>>> parts = new ArrayList<>(List.of(new ArrayList<>()));

  private final SpectrogramBuilder overview = new SpectrogramBuilder();
  private final List<double[]> restLevelsDb = new ArrayList<>();

  private final Set<Stretch.Kind> kinds = EnumSet.noneOf(Stretch.Kind.class);

  private final GivenPieces given = new GivenPieces();
  private int chordFrames;

  /** Of a user's pitch track, without its sound. */
  static Transcription ofPitchTrack(Settings settings, Curve hz) {
    double[] levelsDb = Series.unknown(hz.frames());
    List<MeasuredNote> lines =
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
        List.of(PartNotes.ofFound(lines)),
        Curve.UNKNOWN,
        null,
        Map.of(),
        List.of());
  }

  /** Takes the next stretch, and returns the lines in it that belong to the first part. */
  List<MeasuredNote> add(Stretch stretch) {
    restLevelsDb.add(stretch.restLevelsDb());
    stretch.drawInto(overview);
    given.add(stretch.givenLines());
    chordFrames += stretch.chordFrames();
    kinds.add(stretch.kind());
    if (!stretch.kind().hasSoloist()) {
      return deal(stretch.others(), 0);
    }
    for (MeasuredNote line : stretch.soloist()) {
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
  private List<MeasuredNote> deal(List<MeasuredNote> lines, int firstPart) {
    Map<MeasuredNote, Integer> partOfLine = new LinkedHashMap<>();
    List<MeasuredNote> fresh = new ArrayList<>();
    for (MeasuredNote line : lines) {
      OptionalInt part =
          IntStream.range(firstPart, parts.size())
              .filter(p -> !partOfLine.containsValue(p) && continues(p, line))
              .findFirst();
      part.ifPresentOrElse(p -> partOfLine.put(line, p), () -> fresh.add(line));
    }
    partOfLine.forEach((line, part) -> last(parts.get(part)).add(line));
    fresh.sort(Comparator.comparingDouble(line -> -Series.mean(line.row(MeasuredNote.Row.CENTS))));
    for (MeasuredNote line : fresh) {
      partOfLine.put(line, freePart(line, partOfLine, firstPart));
    }
    fresh.sort(Comparator.comparingInt(line -> line.span().from()));
    for (MeasuredNote line : fresh) {
      int part = partOfLine.getOrDefault(line, 0);
      while (parts.size() <= part) {
        parts.add(new ArrayList<>());
      }
      parts.get(part).add(new ArrayList<>(List.of(line)));
    }
    return lines.stream().filter(line -> partOfLine.getOrDefault(line, 0) == firstPart).toList();
  }

  private boolean continues(int part, MeasuredNote line) {
    if (parts.get(part).isEmpty()) {
      return false;
    }
    MeasuredNote before = last(last(parts.get(part)));
    double step =
        line.row(MeasuredNote.Row.CENTS)[0]
            - before.row(MeasuredNote.Row.CENTS)[before.frames() - 1];
    return before.span().to() == line.span().from()
        && (line.hasPitch()
            ? line.continuesNote() && Math.abs(step) < SAME_LINE_CENTS
            : !before.hasPitch());
  }

  /** The first part that is free, and below the higher lines that sound with this one. */
  private static int freePart(
      MeasuredNote line, Map<MeasuredNote, Integer> partOfLine, int firstPart) {
    BitSet taken = new BitSet();
    double cents = Series.mean(line.row(MeasuredNote.Row.CENTS));
    partOfLine.forEach(
        (other, part) -> {
          if (other.span().overlap(line.span()) > 0) {
            taken.set(Series.mean(other.row(MeasuredNote.Row.CENTS)) > cents ? 0 : part, part + 1);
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
            .map(pieces -> PartNotes.ofFound(pieces.stream().map(MeasuredNote::joined).toList()))
            .toList(),
        new Curve(MathArrays.concatenate(restLevelsDb.toArray(double[][]::new))),
        overview.spectrogram(),
        given.joined(),
        all);
  }
}
