package undula.alignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Span;

/** Places the notes of one take. */
final class TakeNotes {
  // What the edge of an excerpt leaves of a note must be long enough to have a pitch.
  private static final int LEAST_CUT_STEPS = 3;

  private final Semitones semitones;
  private final int[] shifts;
  private final Span heard;
  private final List<Event> events;
  private final int[] steps;
  private final Span played;

  TakeNotes(Score score, Semitones semitones, int[] shifts, Take take, Span heard) {
    this.semitones = semitones;
    this.shifts = shifts;
    this.heard = heard;
    events = Event.of(score.played(take.stretchesS()), shifts, take.slowness());
    EventTimes times = new EventTimes(semitones, events, heard);
    steps = times.find(take);
    // A take comes with a margin of the score, which may not have been played.
    IntPredicate sounds =
        e ->
            !events.get(e).starting().isEmpty()
                && IntStream.range(steps[e], steps[e + 1])
                        .mapToDouble(step -> times.gain(events.get(e), step))
                        .sum()
                    > 0;
    int first = IntStream.range(0, events.size() - 1).filter(sounds).findFirst().orElse(0);
    int last =
        IntStream.iterate(events.size() - 2, e -> e >= first, e -> e - 1)
            .filter(sounds)
            .findFirst()
            .orElse(-1);
    played = new Span(first, last + 1);
  }

  List<Placed> placed() {
    Map<ScoreNote, Integer> starts = new LinkedHashMap<>();
    Map<ScoreNote, Integer> ends = new HashMap<>();
    List<ScoreNote> open = new ArrayList<>();
    for (int e = 0; e < played.to(); e++) {
      Event event = events.get(e);
      double slackS = 0.25 * (event.startS() - events.get(Math.max(0, e - 1)).startS());
      open.removeIf(note -> note.endS() < event.startS() - slackS);
      for (ScoreNote note : event.starting()) {
        List<ScoreNote> ended =
            open.stream()
                .filter(
                    other -> other.part() == note.part() && other.endS() <= event.startS() + slackS)
                .toList();
        Span room = new Span(e == 0 ? Integer.MIN_VALUE / 2 : steps[e - 1], steps[e + 1]);
        int start = Onsets.of(semitones, shifts, note, ended, event, steps[e], room);
        starts.put(note, start);
        ended.forEach(other -> ends.merge(other, start, Math::min));
      }
      open.removeIf(ends::containsKey);
      open.addAll(event.starting());
    }
    Span allowed =
        heard.within(
            new Span(
                played.from() == 0 ? 0 : steps[played.from()] - LEAST_CUT_STEPS + 1,
                steps[played.to()]));
    List<Placed> placed = new ArrayList<>();
    starts.forEach(
        (note, start) -> {
          Span whole =
              new Span(
                  start,
                  Math.max(
                      start + 1, ends.containsKey(note) ? ends.get(note) : stepAt(note.endS())));
          Span kept = whole.within(allowed);
          if (kept.length() >= Math.min(whole.length(), LEAST_CUT_STEPS)) {
            placed.add(
                new Placed(
                    note,
                    new Span(
                        kept.from() * Semitones.HOP_FRAMES, kept.to() * Semitones.HOP_FRAMES)));
          }
        });
    return placed;
  }

  private int stepAt(double playedS) {
    int e = 0;
    for (int stride = Integer.highestOneBit(events.size()); stride > 0; stride /= 2) {
      e +=
          e + stride < events.size() - 1 && events.get(e + stride).startS() <= playedS ? stride : 0;
    }
    Event event = events.get(e);
    double along = Math.min(1, (playedS - event.startS()) / (event.endS() - event.startS()));
    return steps[e] + (int) Math.round(along * (steps[e + 1] - steps[e]));
  }
}
