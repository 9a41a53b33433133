package undula.voices;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import undula.dsp.Span;
import undula.music.Curve;

/**
 * Deals notes out to voices, by a beam search in order of time. A voice plays one note at a time,
 * keeps its place from high to low, moves by small steps, and is silent while its player rests. A
 * note that fits nowhere is dropped. Costs are in frames of a certain note.
 */
final class VoiceLeading {
  private static final int BEAM = 200;
  private static final double RANGE_COST = 0.15;
  private static final double RANGE_CENTS = 600;
  private static final double LEAP_COST_PER_OCTAVE = 4;
  private static final double CROSSING_COST = 0.3;
  private static final double RESTING_COST = 0.5;
  private static final double WORTHLESS_CHANCE = 0.1;
  private static final int LEAST_FRAMES = 6;

  private record Choice(int track, int voice, @Nullable Choice before) {}

  /** For each voice, the index of its last note or -1. */
  @SuppressWarnings("ArrayRecordComponent")
  private record State(double cost, int[] last, @Nullable Choice choices) {}

  private final List<Track> tracks;
  private final double[] homesCents;
  private final Players players;

  /** Takes the usual pitch of each voice. */
  VoiceLeading(List<Track> tracks, double[] homesCents, Players players) {
    this.tracks = tracks;
    this.homesCents = homesCents;
    this.players = players;
  }

  /** The notes that have found a voice, in order of time, each cut where the next one starts. */
  List<Track> dealt() {
    int[] none = new int[homesCents.length];
    Arrays.fill(none, -1);
    List<State> beam = List.of(new State(0, none, null));
    for (int t = 0; t < tracks.size(); t++) {
      List<State> next = new ArrayList<>();
      for (State state : beam) {
        next.add(
            new State(
                state.cost + worth(tracks.get(t)) * tracks.get(t).frames().length(),
                state.last,
                state.choices));
        for (int voice = 0; voice < none.length; voice++) {
          int[] last = state.last.clone();
          last[voice] = t;
          next.add(
              new State(
                  state.cost + cost(tracks.get(t), voice, state.last),
                  last,
                  new Choice(t, voice, state.choices)));
        }
      }
      Set<IntBuffer> seen = new HashSet<>();
      next.sort(Comparator.comparingDouble(State::cost));
      beam =
          next.stream().filter(state -> seen.add(IntBuffer.wrap(state.last))).limit(BEAM).toList();
    }
    Deque<Track> dealt = new ArrayDeque<>();
    int[] nextStarts = new int[none.length];
    Arrays.fill(nextStarts, Integer.MAX_VALUE);
    for (Choice choice = beam.get(0).choices; choice != null; choice = choice.before) {
      Track track = tracks.get(choice.track);
      Span frames = track.frames().within(new Span(0, nextStarts[choice.voice]));
      if (frames.length() >= LEAST_FRAMES) {
        dealt.addFirst(track.in(choice.voice, frames));
        nextStarts[choice.voice] = frames.from();
      }
    }
    return List.copyOf(dealt);
  }

  private static double worth(Track track) {
    return track.chance() - WORTHLESS_CHANCE;
  }

  private double cost(Track track, int voice, int[] last) {
    Span frames = track.frames();
    double away = (track.cents() - homesCents[voice]) / RANGE_CENTS;
    double cost =
        RANGE_COST * Math.log1p(away * away) * frames.length()
            + RESTING_COST * players.resting(voice, frames);
    for (int other = 0; other < last.length; other++) {
      if (last[other] < 0) {
        continue;
      }
      Track before = tracks.get(last[other]);
      if (other == voice) {
        int gap = frames.from() - before.frames().to();
        cost +=
            worth(before) * Math.max(0, -gap)
                + LEAP_COST_PER_OCTAVE
                    * Math.abs(track.cents() - before.cents())
                    / 1200
                    / (1 + Curve.timeS(Math.max(0, gap)));
      } else if ((track.cents() > before.cents()) != (homesCents[voice] > homesCents[other])) {
        cost += CROSSING_COST * frames.overlap(before.frames());
      }
    }
    return cost;
  }
}
