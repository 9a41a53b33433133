package undula.study.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import undula.io.tables.LabelledNote;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Trace;

/**
 * The soloist's part of one analysis, matched with its labels.
 *
 * @param pitchedFrames those in which the labels have a pitch
 * @param rightFrames those of them in which the analysis is within a quarter tone
 */
public record RecordingScore(
    LabelledRecording labels,
    List<NoteMatch> notes,
    List<RegionMatch> regions,
    int pitchedFrames,
    int rightFrames) {
  private static final double QUARTER_TONE_CENTS = 50;

  // A wide vibrato's centre is less sure than a frame's pitch.
  private static final double TOLERANCE_CENTS = 75;
  private static final double FOUND_SHARE = 0.5;
  private static final double VIBRATO_SHARE = 0.3;

  /**
   * A labelled note, and what was read there.
   *
   * @param found whether notes of its pitch cover half of it
   * @param passage the longest one, if passages of its pitch cover 30 % of it
   */
  public record NoteMatch(LabelledNote label, boolean found, Optional<Region> passage) {}

  /**
   * A passage of vibrato that was reported.
   *
   * @param ghostS how much of it lies in no labelled note of its pitch
   * @param label the note that holds most of it, unless over half is a ghost
   */
  public record RegionMatch(Region region, double ghostS, Optional<LabelledNote> label) {}

  public static RecordingScore of(LabelledRecording labels, Part part) {
    Curve heardHz = part.curve(Trace.F0_HZ);
    double[] offCents =
        IntStream.range(0, labels.pitchHz().frames())
            .filter(frame -> labels.pitchHz().at(frame) > 0)
            .mapToDouble(frame -> apartCents(heardHz.at(frame), labels.pitchHz().at(frame)))
            .toArray();
    return new RecordingScore(
        labels,
        labels.notes().stream().map(label -> match(label, part)).toList(),
        part.regions().stream().map(region -> match(region, labels.notes())).toList(),
        offCents.length,
        (int) Arrays.stream(offCents).filter(cents -> cents <= QUARTER_TONE_CENTS).count());
  }

  private static NoteMatch match(LabelledNote label, Part part) {
    double lengthS = label.time().durationS();
    double notesS =
        part.notes().stream()
            .mapToDouble(note -> sharedS(label, note.time(), note.figures().orNaN(Figure.PITCH_HZ)))
            .sum();
    ToDoubleFunction<Region> sharedS = region -> sharedS(label, region.time(), region.pitchHz());
    boolean vibrato = part.regions().stream().mapToDouble(sharedS).sum() > VIBRATO_SHARE * lengthS;
    return new NoteMatch(
        label,
        notesS > FOUND_SHARE * lengthS,
        vibrato
            ? part.regions().stream().max(Comparator.comparingDouble(sharedS))
            : Optional.empty());
  }

  private static RegionMatch match(Region region, List<LabelledNote> labels) {
    ToDoubleFunction<LabelledNote> sharedS =
        label -> sharedS(label, region.time(), region.pitchHz());
    double lengthS = region.time().durationS();
    double ghostS = Math.max(0, lengthS - labels.stream().mapToDouble(sharedS).sum());
    return new RegionMatch(
        region,
        ghostS,
        ghostS > lengthS / 2
            ? Optional.empty()
            : labels.stream().max(Comparator.comparingDouble(sharedS)));
  }

  /** Where either has no pitch, the time alone decides. */
  private static double sharedS(LabelledNote label, Interval time, double hz) {
    double fromS = Math.max(time.startS(), label.time().startS());
    double toS = Math.min(time.endS(), label.time().endS());
    return apartCents(hz, label.pitchHz()) > TOLERANCE_CENTS ? 0 : Math.max(0, toS - fromS);
  }

  private static double apartCents(double hz, double otherHz) {
    return Math.abs(Pitch.cents(hz) - Pitch.cents(otherHz));
  }
}
