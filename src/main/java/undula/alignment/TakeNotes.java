package undula.alignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import undula.pipeline.network.Posteriorgram;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Span;

/** Places the notes of one take. */
final class TakeNotes {
  // What the edge of an excerpt leaves of a note must be long enough to have a pitch.
  private static final int LEAST_CUT_ROWS = 3;

  private final PitchActivity activity;
  private final ToIntFunction<ScoreNote> key;
  private final Span heard;
  private final List<Event> events;
  private final int[] rows;
  private final Span played;

  TakeNotes(
      Score score, PitchActivity activity, ToIntFunction<ScoreNote> key, Take take, Span heard) {
    this.activity = activity;
    this.key = key;
    this.heard = heard;
    events = Event.of(score.played(take.stretchesS()), key, take.slowness());
    EventTimes times = new EventTimes(activity, key, events, heard);
    rows = times.find(take);
    // A take comes with a margin of the score, which may not have been played.
    IntPredicate sounds =
        e ->
            !events.get(e).starting().isEmpty()
                && IntStream.range(rows[e], rows[e + 1])
                        .mapToDouble(row -> times.gain(events.get(e), row))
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
    Map<Integer, TreeSet<Integer>> partRows = new HashMap<>();
    for (int e = 0; e < events.size(); e++) {
      for (ScoreNote note : events.get(e).starting()) {
        partRows.computeIfAbsent(note.part(), part -> new TreeSet<>()).add(rows[e]);
      }
    }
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
        TreeSet<Integer> own = Objects.requireNonNull(partRows.get(note.part()));
        Span room =
            new Span(
                Objects.requireNonNullElse(own.lower(rows[e]), Integer.MIN_VALUE / 2),
                Objects.requireNonNullElse(own.higher(rows[e]), Integer.MAX_VALUE / 2));
        int start = Onsets.of(activity, key.applyAsInt(note), rows[e], room);
        starts.put(note, start);
        ended.forEach(other -> ends.merge(other, start, Math::min));
      }
      open.removeIf(ends::containsKey);
      open.addAll(event.starting());
    }
    Span allowed =
        heard.within(
            new Span(
                played.from() == 0 ? 0 : rows[played.from()] - LEAST_CUT_ROWS + 1,
                rows[played.to()]));
    List<Placed> placed = new ArrayList<>();
    starts.forEach(
        (note, start) -> {
          Span whole =
              new Span(
                  start,
                  Math.max(
                      start + 1, ends.containsKey(note) ? ends.get(note) : rowAt(note.endS())));
          Span kept = whole.within(allowed);
          if (kept.length() >= Math.min(whole.length(), LEAST_CUT_ROWS)) {
            placed.add(
                new Placed(
                    note,
                    new Span(
                        kept.from() * Posteriorgram.FRAMES_PER_ROW,
                        kept.to() * Posteriorgram.FRAMES_PER_ROW)));
          }
        });
    return placed;
  }

  private int rowAt(double playedS) {
    int e = 0;
    for (int stride = Integer.highestOneBit(events.size()); stride > 0; stride /= 2) {
      e +=
          e + stride < events.size() - 1 && events.get(e + stride).startS() <= playedS ? stride : 0;
    }
    Event event = events.get(e);
    double along = Math.min(1, (playedS - event.startS()) / (event.endS() - event.startS()));
    return rows[e] + (int) Math.round(along * (rows[e + 1] - rows[e]));
  }
}
