package undula.published.dinesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import undula.pipeline.model.Players;
import undula.signal.Span;

/**
 * The constrained clustering of Duan, Han and Pardo (2014). Notes are the groups of must-links, and
 * notes that overlap cannot link. Two voices trade a whole chain of overlapping notes, a swap set,
 * wherever that brings the notes of each closer to its centroid.
 */
public final class ConstrainedClustering {
  private static final long SEED = 1;
  private static final double LEAST_PLAYING_SHARE = 0.5;

  private final List<Span> frames;
  private final List<double[]> features;
  private final Players players;
  private final int[] voices;
  private final List<List<Integer>> overlapping = new ArrayList<>();
  private final double[][] sums;
  private final double[] weights;

  /** Takes notes in order of time, with their voices so far. */
  public ConstrainedClustering(
      List<Span> frames, List<double[]> features, int[] voices, Players players) {
    this.frames = frames;
    this.features = features;
    this.players = players;
    this.voices = voices.clone();
    sums = new double[players.count()][features.isEmpty() ? 0 : features.get(0).length];
    weights = new double[players.count()];
    frames.forEach(note -> overlapping.add(new ArrayList<>()));
    for (int note = 0; note < voices.length; note++) {
      count(note, 1);
      for (int later = note + 1;
          later < voices.length && frames.get(later).from() < frames.get(note).to();
          later++) {
        overlapping.get(note).add(later);
        overlapping.get(later).add(note);
      }
    }
  }

  /** The voice of each note, once no swap helps. */
  public int[] settled() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, voices.length).boxed().toList());
    Random random = new Random(SEED);
    for (boolean changed = true; changed; ) {
      changed = false;
      Collections.shuffle(order, random);
      for (int note : order) {
        for (int other = 0; other < weights.length; other++) {
          changed |= other != voices[note] && trySwap(note, other);
        }
      }
    }
    return voices.clone();
  }

  private boolean trySwap(int note, int other) {
    int own = voices[note];
    List<Integer> set = new ArrayList<>(List.of(note));
    Set<Integer> seen = new HashSet<>(set);
    for (int i = 0; i < set.size(); i++) {
      overlapping.get(set.get(i)).stream()
          .filter(next -> (voices[next] == own || voices[next] == other) && seen.add(next))
          .forEach(set::add);
    }
    double before = closeness(own) + closeness(other);
    swap(set, own, other);
    if (closeness(own) + closeness(other) > before * (1 + 1e-9)
        && plays(set, own)
        && plays(set, other)) {
      return true;
    }
    swap(set, own, other);
    return false;
  }

  /** The squared distances from the centroids fall by as much as the sum of these rises. */
  private double closeness(int voice) {
    return weights[voice] > 0
        ? Arrays.stream(sums[voice]).map(sum -> sum * sum).sum() / weights[voice]
        : 0;
  }

  private boolean plays(List<Integer> set, int voice) {
    List<Span> own = set.stream().filter(note -> voices[note] == voice).map(frames::get).toList();
    return own.stream().mapToInt(span -> players.resting(voice, span)).sum()
        <= (1 - LEAST_PLAYING_SHARE) * own.stream().mapToInt(Span::length).sum();
  }

  private void swap(List<Integer> set, int a, int b) {
    for (int note : set) {
      count(note, -1);
      voices[note] = a + b - voices[note];
      count(note, 1);
    }
  }

  private void count(int note, int sign) {
    int weight = sign * frames.get(note).length();
    weights[voices[note]] += weight;
    for (int i = 0; i < sums[0].length; i++) {
      sums[voices[note]][i] += weight * features.get(note)[i];
    }
  }
}
