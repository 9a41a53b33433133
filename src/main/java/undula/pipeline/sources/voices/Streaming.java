package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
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
  private static final double LIKELY = 0.6;
  // Fainter segments would only slow the search.
  private static final double LEAST_SOUNDING = 0.2;
  private static final int LEAST_SEGMENT_FRAMES = 10;
  private static final int ROUNDS = 3;
  // For each frame, in the units of voice leading.
  private static final double TIMBRE_COST = 0.1;
  private static final double RESTING_COST = 0.5;
  // A voice's timbre starts from so many frames of everyone's.
  private static final int PRIOR_FRAMES = 100;
  // Each such stretch is compared with the timbres in all the others, or a mistake would confirm
  // itself.
  private static final int STRETCH_FRAMES = 500;
  // A mean over a note is surer than the network is of one frame: its odds count to this power.
  private static final double ODDS_POWER = 1.7;

  // The network misses the edges of a note, and measuring only ever shortens one.
  private static final int EDGE_FRAMES = 2;

  private final List<HeardNote> notes;
  private final List<Segment> segments;
  private final Players players;

  private Streaming(List<HeardNote> notes, List<Segment> segments, Players players) {
    this.notes = notes;
    this.segments = segments;
    this.players = players;
  }

  static List<HeardNote> likely(List<HeardNote> notes) {
    return notes.stream().filter(note -> note.meanSounding(note.frames()) > LIKELY).toList();
  }

  /** By voice leading, which each round knows the register and the timbre of each voice better. */
  static List<NoteHypothesis> of(List<HeardNote> notes, Players players) {
    Streaming streaming = new Streaming(notes, segments(notes), players);
    VoiceLeading leading = streaming.knowing(streaming.byRegister());
    for (int round = 1; round < ROUNDS; round++) {
      leading = streaming.knowing(leading.voices());
    }
    return streaming.hypotheses(leading.voices(), leading);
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
    return streaming.hypotheses(voices, streaming.knowing(voices));
  }

  /**
   * Each note, cut wherever another starts. There it may pass to another player, or be only an echo
   * from then on, and the network hears neither change.
   */
  private static List<Segment> segments(List<HeardNote> notes) {
    NavigableSet<Integer> onsets = new TreeSet<>();
    likely(notes).forEach(note -> onsets.add(note.frames().from()));
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      HeardNote note = notes.get(i);
      double cents = note.medianCents();
      int end = note.frames().to();
      for (int from = note.frames().from(); from < end; ) {
        Integer onset = onsets.ceiling(from + LEAST_SEGMENT_FRAMES);
        Span frames =
            new Span(from, onset == null || onset > end - LEAST_SEGMENT_FRAMES ? end : onset);
        segments.add(new Segment(frames, cents, note.meanSounding(frames), i));
        from = frames.to();
      }
    }
    return segments.stream()
        .filter(segment -> segment.probability() > LEAST_SOUNDING)
        .sorted(Comparator.comparingInt(segment -> segment.frames().from()))
        .toList();
  }

  /** A first guess, in which each voice has an equal share of the pitches, from high to low. */
  private int[] byRegister() {
    double[] homesCents = evenHomesCents();
    int[] voices = new VoiceLeading(segments, homesCents, (segment, voice) -> 0).voices();
    // Each player gets the voice that sounds when they play. Where that is no help, the order
    // stays.
    double[][] costs = new double[players.count()][players.count()];
    for (int i = 0; i < voices.length; i++) {
      Span frames = segments.get(i).frames();
      for (int player = 0; player < costs.length && voices[i] != VoiceLeading.NO_VOICE; player++) {
        costs[voices[i]][player] +=
            players.resting(player, frames) + (player == voices[i] ? 0 : 0.01 * frames.length());
      }
    }
    int[] playerOfVoice = Matching.cheapest(costs);
    return Arrays.stream(voices)
        .map(voice -> voice == VoiceLeading.NO_VOICE ? voice : playerOfVoice[voice])
        .toArray();
  }

  private double[] evenHomesCents() {
    double[] cents =
        segments.stream()
            .filter(segment -> segment.probability() > LIKELY)
            .flatMapToDouble(
                segment ->
                    Arrays.stream(Series.constant(segment.frames().length(), segment.cents())))
            .toArray();
    double[] homes = new double[players.count()];
    // Voices that never part still have an order.
    Arrays.setAll(
        homes,
        voice ->
            (cents.length == 0
                    ? 0
                    : Series.quantile(cents, 0, cents.length, 1 - (voice + 0.5) / homes.length))
                - voice);
    return homes;
  }

  /** The mean pitch of each voice. */
  private double[] homesCents(int[] voices) {
    double[] sums = evenHomesCents();
    double[] frames = Series.constant(sums.length, 1);
    for (int i = 0; i < voices.length; i++) {
      if (voices[i] != VoiceLeading.NO_VOICE) {
        sums[voices[i]] += segments.get(i).cents() * segments.get(i).frames().length();
        frames[voices[i]] += segments.get(i).frames().length();
      }
    }
    return MathArrays.ebeDivide(sums, frames);
  }

  /** Voice leading with the registers and timbres that an earlier sorting gives the voices. */
  private VoiceLeading knowing(int[] voices) {
    double[][] distances = timbreDistances(voices);
    return new VoiceLeading(
        segments,
        homesCents(voices),
        (i, voice) -> {
          Segment segment = segments.get(i);
          return TIMBRE_COST * distances[segment.note()][voice] * segment.frames().length()
              + RESTING_COST * players.resting(voice, segment.frames());
        });
  }

  /** For each note and voice, less their mean, since a note sounds whoever plays it. */
  private double[][] timbreDistances(int[] voices) {
    double[][] frames = new double[players.count()][notes.size()];
    for (int i = 0; i < voices.length; i++) {
      if (voices[i] != VoiceLeading.NO_VOICE) {
        Segment segment = segments.get(i);
        frames[voices[i]][segment.note()] += segment.probability() * segment.frames().length();
      }
    }
    Timbre everyones = notes.stream().map(HeardNote::timbre).reduce(Timbre.NONE, Timbre::plus);
    double[] cents = notes.stream().mapToDouble(HeardNote::medianCents).toArray();
    List<Span> stretches =
        Span.where(
            notes.size(),
            i -> true,
            i ->
                notes.get(i).frames().from() / STRETCH_FRAMES
                    > notes.get(i - 1).frames().from() / STRETCH_FRAMES);
    double[][] distances = new double[notes.size()][players.count()];
    for (int voice = 0; voice < players.count(); voice++) {
      VoiceTimbre timbre = new VoiceTimbre(everyones, PRIOR_FRAMES);
      double[] own = frames[voice];
      IntConsumer learn = i -> timbre.add(notes.get(i).timbre(), cents[i], own[i]);
      IntConsumer forget = i -> timbre.add(notes.get(i).timbre(), cents[i], -own[i]);
      IntStream.range(0, own.length).forEach(learn);
      for (Span stretch : stretches) {
        IntStream.range(stretch.from(), stretch.to()).forEach(forget);
        for (int i = stretch.from(); i < stretch.to(); i++) {
          distances[i][voice] = timbre.distance(notes.get(i).timbre(), cents[i]);
        }
        IntStream.range(stretch.from(), stretch.to()).forEach(learn);
      }
    }
    for (double[] row : distances) {
      double mean = Series.mean(row);
      Arrays.setAll(row, voice -> row[voice] - mean);
    }
    return distances;
  }

  /** The segments of a note that follow each other in one voice are one hypothesis again. */
  private List<NoteHypothesis> hypotheses(int[] voices, VoiceLeading leading) {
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
    for (int part = 0; part < order.size(); part++) {
      int voice = order.get(part);
      int[] own = IntStream.range(0, voices.length).filter(i -> voices[i] == voice).toArray();
      for (Span run :
          Span.where(
              own.length,
              k -> true,
              k ->
                  segments.get(own[k]).note() != segments.get(own[k - 1]).note()
                      || frames.get(own[k]).from() != frames.get(own[k - 1]).to())) {
        HeardNote note = notes.get(segments.get(own[run.from()]).note());
        Span whole =
            new Span(frames.get(own[run.from()]).from(), frames.get(own[run.to() - 1]).to());
        int earliest =
            run.from() == 0 ? 0 : (frames.get(own[run.from() - 1]).to() + whole.from()) / 2;
        int latest =
            run.to() == own.length
                ? Integer.MAX_VALUE
                : (whole.to() + frames.get(own[run.to()]).from()) / 2;
        Span wide = whole.widened(EDGE_FRAMES).within(new Span(earliest, latest));
        double inVoice =
            Arrays.stream(own, run.from(), run.to())
                    .mapToDouble(i -> leading.probability(i, voice) * frames.get(i).length())
                    .sum()
                / whole.length();
        hypotheses.add(
            new NoteHypothesis(
                part, wide, note.cents(wide), played(note.meanSounding(whole)) * inVoice));
      }
    }
    return hypotheses;
  }

  private static double played(double sounding) {
    return 1 / (1 + Math.pow(1 / sounding - 1, ODDS_POWER));
  }
}
