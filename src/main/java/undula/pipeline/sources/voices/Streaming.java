package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Players;
import undula.published.dinesh.ConstrainedClustering;
import undula.signal.Matching;
import undula.signal.Series;
import undula.signal.Span;

/** Sorts the notes of a recording into voices, and says how probable each choice is. */
final class Streaming {
  private static final int ROUNDS = 3;
  // For each frame, in the units of voice leading.
  private static final double TIMBRE_COST = 0.12;
  private static final double RESTING_COST = 0.5;
  // Less than a frame of rest, so that it only decides where the players' activity does not.
  private static final double REORDERING_COST = 0.01;

  private final List<HeardNote> notes;
  private final List<Segment> segments;
  private final Players players;

  /** One for each voice, from high to low, with an equal share of the pitches around each. */
  private final double[] evenHomesCents;

  private Streaming(List<HeardNote> notes, List<Segment> segments, Players players) {
    this.notes = notes;
    this.segments = segments;
    this.players = players;
    double[] cents =
        segments.stream()
            .filter(segment -> segment.probability() > HeardNote.LIKELY_PROBABILITY)
            .flatMapToDouble(
                segment -> DoubleStream.generate(segment::cents).limit(segment.frames().length()))
            .toArray();
    evenHomesCents = new double[players.count()];
    for (int voice = 0; voice < players.count() && cents.length > 0; voice++) {
      // A cent lower each, so that voices that never part still have an order.
      evenHomesCents[voice] =
          Series.quantile(cents, 0, cents.length, 1 - (voice + 0.5) / players.count()) - voice;
    }
  }

  /** By rounds of voice leading. Each knows the voices' registers and timbres from the last. */
  static List<NoteHypothesis> of(List<HeardNote> notes, Players players) {
    Streaming streaming = new Streaming(notes, Segment.of(notes), players);
    List<VoiceLeading> rounds = new ArrayList<>();
    int[] voices = streaming.byRegister();
    while (rounds.size() < ROUNDS) {
      VoiceLeading leading = streaming.knowing(voices);
      rounds.add(leading);
      voices = leading.voices();
    }
    return streaming.hypotheses(voices, rounds);
  }

  /** By the constrained clustering of Duan et al. Voice leading only says how probable that is. */
  static List<NoteHypothesis> published(List<HeardNote> notes, Players players) {
    List<Segment> whole =
        IntStream.range(0, notes.size())
            .mapToObj(i -> new Segment(notes.get(i).frames(), notes.get(i).medianCents(), 1, i))
            .toList();
    int[] first = new Streaming(notes, whole, players).byRegister();
    List<Span> frames =
        VoiceLeading.inTurn(whole.stream().map(Segment::frames).toList(), first, players.count());
    int[] kept =
        IntStream.range(0, first.length).filter(i -> first[i] != VoiceLeading.NO_VOICE).toArray();
    int[] voices =
        new ConstrainedClustering(
                Arrays.stream(kept).mapToObj(frames::get).toList(),
                Arrays.stream(kept)
                    .mapToObj(i -> notes.get(i).timbre().harmonicStructure())
                    .toList(),
                Arrays.stream(kept).map(i -> first[i]).toArray(),
                players)
            .settled();
    Streaming streaming =
        new Streaming(
            notes,
            Arrays.stream(kept)
                .mapToObj(i -> new Segment(frames.get(i), whole.get(i).cents(), 1, i))
                .toList(),
            players);
    return streaming.hypotheses(voices, List.of(streaming.knowing(voices)));
  }

  /** A first guess, in which the voices lie from high to low. */
  private int[] byRegister() {
    int[] voices = new VoiceLeading(segments, evenHomesCents, (segment, voice) -> 0).voices();
    // Each player gets the voice that sounds when they play.
    double[][] costs = new double[players.count()][players.count()];
    for (int voice = 0; voice < costs.length; voice++) {
      for (int i : indexesOf(voice, voices)) {
        Span frames = segments.get(i).frames();
        for (int player = 0; player < costs.length; player++) {
          costs[voice][player] +=
              players.resting(player, frames)
                  + (player == voice ? 0 : REORDERING_COST * frames.length());
        }
      }
    }
    int[] playerOfVoice = Matching.cheapest(costs);
    return Arrays.stream(voices)
        .map(voice -> voice == VoiceLeading.NO_VOICE ? voice : playerOfVoice[voice])
        .toArray();
  }

  private static int[] indexesOf(int voice, int[] voices) {
    return IntStream.range(0, voices.length).filter(i -> voices[i] == voice).toArray();
  }

  /** The mean pitch of each voice. */
  private double[] homesCents(int[] voices) {
    double[] sums = evenHomesCents.clone();
    double[] frames = Series.constant(sums.length, 1);
    for (int voice = 0; voice < sums.length; voice++) {
      for (int i : indexesOf(voice, voices)) {
        sums[voice] += segments.get(i).cents() * segments.get(i).frames().length();
        frames[voice] += segments.get(i).frames().length();
      }
    }
    return MathArrays.ebeDivide(sums, frames);
  }

  /** Voice leading with the registers and timbres that an earlier sorting gives the voices. */
  private VoiceLeading knowing(int[] voices) {
    double[][] frames = new double[players.count()][notes.size()];
    for (int voice = 0; voice < frames.length; voice++) {
      for (int i : indexesOf(voice, voices)) {
        frames[voice][segments.get(i).note()] += heardFrames(segments.get(i));
      }
    }
    double[][] distances = VoiceTimbre.distances(notes, frames);
    return new VoiceLeading(
        segments,
        homesCents(voices),
        (i, voice) -> {
          Segment segment = segments.get(i);
          return TIMBRE_COST * distances[segment.note()][voice] * heardFrames(segment)
              + RESTING_COST * players.resting(voice, segment.frames());
        });
  }

  /** How much its timbre counts. A faint note's harmonics are mostly those of other notes. */
  private static double heardFrames(Segment segment) {
    return segment.probability() * segment.frames().length();
  }

  private List<NoteHypothesis> hypotheses(int[] voices, List<VoiceLeading> rounds) {
    List<Span> frames =
        VoiceLeading.inTurn(
            segments.stream().map(Segment::frames).toList(), voices, players.count());
    double[] homesCents = homesCents(voices);
    List<Integer> order =
        IntStream.range(0, homesCents.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    voice -> players.isWatched() ? voice : -homesCents[voice]))
            .toList();
    List<NoteHypothesis> hypotheses = new ArrayList<>();
    for (int voice : order) {
      VoiceNotes line = new VoiceNotes();
      for (int i : indexesOf(voice, voices)) {
        // The mean, since each round is too sure of the timbres that it was given.
        double probability =
            rounds.stream().mapToDouble(round -> round.probability(i, voice)).sum() / rounds.size();
        line.add(notes.get(segments.get(i).note()), frames.get(i), probability);
      }
      hypotheses.addAll(line.hypotheses(order.indexOf(voice)));
    }
    return hypotheses;
  }
}
