package undula.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Sight;
import undula.music.Trace;
import undula.vibrato.HandSwing;
import undula.vibrato.Passage;
import undula.video.Activity;
import undula.video.Film;
import undula.video.HandVibrato;
import undula.video.MotionModel;
import undula.video.Performer;

/** Makes the parts of a filmed performance. */
public final class SightAndSound {
  public static final Parameter EVIDENCE =
      Parameter.choice(
          "evidence",
          "Evidence",
          List.of("both", "sound", "picture"),
          "What decides on vibrato in a film. With sound, the picture is not read at all");

  private static final int RING_FRAMES = 15;

  private final Settings settings;
  private final Film film;
  private final HandVibrato hands;
  private int frames;
  private final List<Seen> players = new ArrayList<>();

  public SightAndSound(Settings settings, Film film, MotionModel model) {
    this.settings = settings;
    this.film = film;
    frames = film.frames();
    hands = new HandVibrato(settings, model, film);
    for (Performer player : film.players()) {
      HandSwing hand = hands.swing(player);
      players.add(
          new Seen(
              players.size() + 1,
              player,
              hand,
              player.playing(model),
              hands.passages(player, hand, List.of())));
    }
  }

  public List<String> warnings() {
    return Stream.concat(film.warnings().stream(), hands.warning().stream()).toList();
  }

  /** When each player seems to play, from the picture alone. */
  public List<List<Interval>> activity() {
    return players.stream().map(player -> Activity.intervals(player.seemsToPlay())).toList();
  }

  /** The sound may go on after the picture. */
  public void lengthen(int soundFrames) {
    frames = soundFrames;
  }

  /** Without sound: a part for each player. */
  public List<Part> unheard() {
    List<Part> parts = new ArrayList<>();
    for (Seen player : players) {
      List<Piece> pieces =
          unheard(new Judge(settings, player, List.of(), true, true), player.passages(), false);
      BitSet playing = player.seemsToPlay();
      if (settings.get(Film.PLAY_REST) == 0) {
        pieces.forEach(piece -> playing.set(piece.frames().from(), piece.frames().to()));
      }
      parts.add(
          withSight(joined(blank(player.number()), pieces), player, Activity.tidied(playing)));
    }
    return parts;
  }

  private static List<Piece> unheard(Judge judge, List<Passage> passages, boolean hasSound) {
    return passages.stream()
        .map(passage -> judge.unheard(passage, hasSound))
        .filter(piece -> !piece.regions().isEmpty())
        .toList();
  }

  /** With parts that keep their notes, such as a score's: each player is matched with one. */
  public List<Part> withParts(Analysis analysis) {
    List<Part> heard = analysis.parts();
    List<List<Piece>> pieces = heard.stream().map(Piece::of).toList();
    List<Part> parts = new ArrayList<>(heard);
    // The parts of a mix are no players, and the first holds nearly all its notes.
    int[] cast = Casting.parts(players, analysis.isMix() ? pieces.subList(0, 1) : pieces);
    for (int player = 0; player < cast.length; player++) {
      if (cast[player] >= 0) {
        parts.set(
            cast[player],
            fused(
                heard.get(cast[player]),
                pieces.get(cast[player]),
                players.get(player),
                analysis.isMix(),
                !analysis.isMix() && !analysis.isEnsemble()));
      }
    }
    return parts;
  }

  /** With voices, at least one for each player: the players come first, from left to right. */
  public List<Part> withVoices(List<Part> voices) {
    List<List<Piece>> pieces = voices.stream().map(Piece::of).toList();
    List<List<Piece>> dealt =
        settings.get(Film.PLAY_REST) == 0 ? Casting.notes(players, pieces) : pieces;
    return IntStream.range(0, dealt.size())
        .mapToObj(
            i ->
                i < players.size()
                    ? fused(blank(i + 1), dealt.get(i), players.get(i), true, false)
                    : joined(blank(i + 1), dealt.get(i)))
        .toList();
  }

  private static Part blank(int number) {
    return new Part(number, "", List.of(), List.of(), Map.of());
  }

  /** Notes that were found in the sound may be missing, so there a hand can speak by itself. */
  private Part fused(
      Part heard, List<Piece> pieces, Seen unaided, boolean notesMayLack, boolean solo) {
    boolean published = settings.get(Film.MOTION) != 0;
    Seen player =
        published
            ? unaided.with(
                hands.passages(
                    unaided.performer(),
                    unaided.hand(),
                    pieces.stream().map(Piece::frames).toList()))
            : unaided;
    boolean pictureRules =
        hands.canShow() && (published || settings.text(EVIDENCE).equals("picture"));
    Judge judge = new Judge(settings, player, pieces, pictureRules, solo);
    List<Piece> judged = new ArrayList<>(pieces.stream().map(judge::judged).toList());
    if (notesMayLack && judge.isProven()) {
      judged.addAll(
          unheard(
              judge,
              player.passages().stream()
                  .filter(passage -> isUnheard(passage.span(), judged))
                  .toList(),
              true));
    }
    Part part = joined(heard, judged);
    Set<Region> replaced =
        pieces.stream().flatMap(piece -> piece.regions().stream()).collect(Collectors.toSet());
    List<Region> regions =
        Stream.concat(
                part.regions().stream(),
                heard.regions().stream().filter(region -> !replaced.contains(region)))
            .sorted(Comparator.comparingDouble(region -> region.time().startS()))
            .toList();
    BitSet playing =
        settings.get(Film.PLAY_REST) != 0
            ? player.seemsToPlay()
            : playing(part, player, notesMayLack);
    return withSight(
        new Part(part.number(), part.name(), part.notes(), regions, curves(part)), player, playing);
  }

  private static boolean isUnheard(Span frames, List<Piece> pieces) {
    List<Piece> touched =
        pieces.stream().filter(piece -> piece.frames().overlap(frames) > 0).toList();
    return 3 * touched.stream().mapToInt(piece -> piece.frames().overlap(frames)).sum()
            < frames.length()
        && touched.stream()
            .flatMap(piece -> piece.regions().stream())
            .noneMatch(region -> Span.during(region.time()).overlap(frames) > 0);
  }

  /** A player plays during their notes and as those ring out, or if the picture says so. */
  private static BitSet playing(Part part, Seen player, boolean notesMayLack) {
    BitSet heard = Activity.ofNotes(part.notes());
    if (!notesMayLack) {
      return heard;
    }
    // A note may have been missed, so its absence says nothing.
    BitSet playing = new BitSet();
    heard.stream()
        .forEach(
            frame ->
                playing.set(
                    frame,
                    Math.min(Math.max(frame + 1, player.playing().length), frame + RING_FRAMES)));
    IntStream.range(0, player.playing().length)
        .filter(frame -> player.playing()[frame] > 0)
        .forEach(playing::set);
    return Activity.tidied(playing);
  }

  /** A part with these notes in place of its own, and with their curves laid over its own. */
  private Part joined(Part base, List<Piece> pieces) {
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    for (Trace trace : Trace.values()) {
      double[] values = base.curve(trace).slice(0, frames);
      for (Piece piece : pieces) {
        int count = Math.min(piece.frames().to(), values.length) - piece.frames().from();
        if (count > 0
            && (piece.cents().isPresent()
                || (trace == Trace.RATE_HZ && piece.note().name().isEmpty()))) {
          System.arraycopy(piece.curve(trace), 0, values, piece.frames().from(), count);
        }
      }
      curves.put(trace, new Curve(values));
    }
    List<Piece> inTime =
        pieces.stream().sorted(Comparator.comparingInt(piece -> piece.frames().from())).toList();
    return new Part(
        base.number(),
        base.name(),
        inTime.stream().map(Piece::note).toList(),
        inTime.stream().flatMap(piece -> piece.regions().stream()).toList(),
        curves);
  }

  private static Map<Trace, Curve> curves(Part part) {
    return Arrays.stream(Trace.values()).collect(Collectors.toMap(trace -> trace, part::curve));
  }

  private static Part withSight(Part part, Seen player, BitSet playing) {
    Performer performer = player.performer();
    double[] hand = Series.unknown(player.swing().length);
    System.arraycopy(
        performer.hand().along(),
        performer.shown().from(),
        hand,
        performer.shown().from(),
        performer.shown().length());
    return part.with(
        new Sight(
            player.number(), Activity.intervals(playing), performer.area(), performer.handBoxes()),
        new Curve(hand));
  }
}
