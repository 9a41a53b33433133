package undula.video.fusion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Splits a pitch that is repeated into its notes. Among other players its level dips too little to
 * tell, unless the picture shows the bow turn or halt there.
 */
final class BowStrokes {
  private static final int LEAST_NOTE_FRAMES = 40;
  // Longer than the swing that a vibrato gives to the level.
  private static final double SMOOTHING_FRAMES = 5;
  private static final int SHOULDER_FRAMES = 80;
  private static final double DIP_DB = 2.5;
  private static final int NEAR_FRAMES = 25;
  // In standard deviations of the bow arm's changes.
  private static final double CLEAR_TURN = 1.5;

  private final VisualEvidence player;

  BowStrokes(VisualEvidence player) {
    this.player = player;
  }

  PartNotes split(PartNotes voice) {
    return voice.with(voice.notes().stream().flatMap(this::split).toList());
  }

  private Stream<MeasuredNote> split(MeasuredNote note) {
    double[] levelsDb = Series.smooth(note.row(MeasuredNote.Row.LEVEL_DB), SMOOTHING_FRAMES);
    // A vibrato that goes on belongs to one note.
    double[] depthsDb = Arrays.stream(levelsDb).map(db -> -db).toArray();
    note.passages()
        .forEach(
            passage ->
                Arrays.fill(
                    depthsDb,
                    passage.span().from() + 1,
                    passage.span().to(),
                    Double.NEGATIVE_INFINITY));
    int first = note.span().from();
    List<Span> strokes =
        Span.where(
            levelsDb.length,
            i -> true,
            i -> isDip(levelsDb, depthsDb, i) && showsNewStroke(first + i));
    return strokes.stream().map(stroke -> note.noteIn(stroke.shifted(first)));
  }

  private static boolean isDip(double[] levelsDb, double[] depthsDb, int at) {
    return at >= LEAST_NOTE_FRAMES
        && at + LEAST_NOTE_FRAMES <= levelsDb.length
        && depthsDb[at] > Series.max(depthsDb, at - LEAST_NOTE_FRAMES, at)
        && depthsDb[at] >= Series.max(depthsDb, at, at + LEAST_NOTE_FRAMES)
        && Math.min(
                Series.max(levelsDb, at - SHOULDER_FRAMES, at),
                Series.max(levelsDb, at, at + SHOULDER_FRAMES))
            > levelsDb[at] + DIP_DB;
  }

  private boolean showsNewStroke(int frame) {
    Span near = new Span(frame, frame).widened(NEAR_FRAMES).within(player.motion().shown());
    return near.length() > 0
        && (Series.max(player.motion().bowChanges(), near.from(), near.to()) > CLEAR_TURN
            || Arrays.stream(near.of(player.playing())).anyMatch(margin -> margin < 0));
  }
}
