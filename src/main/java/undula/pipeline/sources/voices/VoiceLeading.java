package undula.pipeline.sources.voices;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.music.Curve;
import undula.signal.Span;

/**
 * Deals notes out to voices, by a beam search in order of time. A voice plays one note at a time,
 * keeps its place from high to low, and moves by small steps. A note that fits nowhere is dropped.
 * Costs are in frames of a certain note.
 */
public final class VoiceLeading {
  /** What else is known against giving a note to a voice. */
  public interface Costs {
    double of(int track, int voice);
  }

  private static final int BEAM = 200;
  private static final double RANGE_COST = 0.15;
  private static final double RANGE_CENTS = 600;
  private static final double LEAP_COST_PER_OCTAVE = 4;
  private static final double CROSSING_COST = 0.3;

  private static final double WORTHLESS_CHANCE = 0.1;
  private static final int LEAST_FRAMES = 6;
  // A note rings on for this long after the next one of its player has begun.
  private static final int LEGATO_FRAMES = 12;

  private record Choice(int track, int voice, @Nullable Choice before) {}

  /** For each voice, the index of its last note or -1. */
  @SuppressWarnings("ArrayRecordComponent")
  private record State(double cost, int[] last, @Nullable Choice choices) {}

  private final List<Track> tracks;
  private final double[] homesCents;

  /** For each note and voice. */
  private final double[][] known;

  /** Takes the usual pitch of each voice. */
  public VoiceLeading(List<Track> tracks, double[] homesCents, Costs costs) {
    this.tracks = tracks;
    this.homesCents = homesCents;
    known = new double[tracks.size()][homesCents.length];
    for (int t = 0; t < known.length; t++) {
      int track = t;
      Arrays.setAll(known[t], voice -> costs.of(track, voice));
    }
  }

  /** The voice of each note, or -1. */
  public int[] voices() {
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
                  state.cost + known[t][voice] + cost(tracks.get(t), voice, state.last),
                  last,
                  new Choice(t, voice, state.choices)));
        }
      }
      Set<IntBuffer> seen = new HashSet<>();
      next.sort(Comparator.comparingDouble(State::cost));
      beam =
          next.stream().filter(state -> seen.add(IntBuffer.wrap(state.last))).limit(BEAM).toList();
    }
    int[] voices = new int[tracks.size()];
    Arrays.fill(voices, -1);
    for (Choice choice = beam.get(0).choices; choice != null; choice = choice.before) {
      voices[choice.track] = choice.voice;
    }
    return voices;
  }

  /** The notes that have found a voice, in order of time, each cut where the next one starts. */
  List<Track> dealt() {
    int[] voices = voices();
    List<Span> frames =
        inTurn(tracks.stream().map(Track::frames).toList(), voices, homesCents.length);
    return IntStream.range(0, voices.length)
        .filter(t -> frames.get(t).length() > 0)
        .mapToObj(t -> tracks.get(t).in(voices[t], frames.get(t)))
        .toList();
  }

  /**
   * The frames of each note, up to where the next one of its voice starts. None are left of a note
   * that has no voice, or becomes too short.
   */
  public static List<Span> inTurn(List<Span> notes, int[] voices, int count) {
    Span[] kept = new Span[voices.length];
    int[] nextStarts = new int[count];
    Arrays.fill(nextStarts, Integer.MAX_VALUE);
    for (int t = voices.length - 1; t >= 0; t--) {
      Span frames = notes.get(t).within(new Span(0, voices[t] < 0 ? 0 : nextStarts[voices[t]]));
      kept[t] = frames.length() >= LEAST_FRAMES ? frames : new Span(0, 0);
      if (kept[t].length() > 0) {
        nextStarts[voices[t]] = frames.from();
      }
    }
    return List.of(kept);
  }

  /** For how many frames two notes sound together, beyond what one player's do in a legato. */
  static int conflictFrames(Span earlier, Span later) {
    int legato = Math.min(LEGATO_FRAMES, later.from() - earlier.from());
    return Math.max(0, earlier.to() - later.from() - legato);
  }

  private static double worth(Track track) {
    return track.chance() - WORTHLESS_CHANCE;
  }

  private double cost(Track track, int voice, int[] last) {
    Span frames = track.frames();
    double away = (track.cents() - homesCents[voice]) / RANGE_CENTS;
    double cost = RANGE_COST * Math.log1p(away * away) * frames.length();
    for (int other = 0; other < last.length; other++) {
      if (last[other] < 0) {
        continue;
      }
      Track before = tracks.get(last[other]);
      if (other == voice) {
        // What is cut off the note before also loses what spoke for it.
        int gap = frames.from() - before.frames().to();
        cost +=
            (worth(before) - Math.min(0, known[last[other]][voice]) / before.frames().length())
                    * conflictFrames(before.frames(), frames)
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
