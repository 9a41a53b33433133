package undula.video.fusion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Sight;
import undula.pipeline.judge.HandEvidence;
import undula.pipeline.judge.HandSwing;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.signal.Series;
import undula.signal.Span;
import undula.video.Activity;
import undula.video.Film;
import undula.video.HandSource;
import undula.video.MotionModel;
import undula.video.PlayerMotion;

/** Matches the players of a film with the parts of its sound, and has their hands weigh in. */
public final class AudioVisualFusion {
  public static final Parameter EVIDENCE =
      Parameter.choice(
          "evidence",
          "Evidence",
          List.of("both", "sound", "picture"),
          "What decides on vibrato in a film. With sound, the picture is not read at all");

  // A hand that has not been seen to agree for so long may be the wrong one, or a wind player's.
  private static final double PROVEN_FRAMES = 100;

  /** What the sound has given of a player's part. */
  private enum Heard {
    NOTHING,
    /** The notes were found among others, and some may be missing. */
    SOME_NOTES,
    EVERY_NOTE
  }

  private record Match(VisualEvidence player, Heard heard) {}

  private final Settings settings;
  private final Film film;
  private final HandSource hands;
  private final List<VisualEvidence> players = new ArrayList<>();
  private final Map<Integer, Match> matchOfPart = new HashMap<>();

  public AudioVisualFusion(Settings settings, Film film, MotionModel model) {
    this.settings = settings;
    this.film = film;
    hands = new HandSource(settings, model, film.framesPerS());
    for (PlayerMotion player : film.players()) {
      players.add(
          new VisualEvidence(
              players.size() + 1, player, hands.swing(player, List.of()), player.playing(model)));
    }
  }

  /** What a user should know, given the parts that came of it. */
  public List<String> warnings(List<PartNotes> parts) {
    List<String> warnings = new ArrayList<>(film.warnings());
    hands.warning().ifPresent(warnings::add);
    long scaled =
        parts.stream()
            .flatMap(part -> part.pitched().stream())
            .flatMap(note -> MeasuredPassage.in(note).stream())
            .filter(
                passage ->
                    passage.scaled() && Double.isNaN(passage.reliability().extentMarginShare()))
            .count();
    if (scaled > 0) {
      warnings.add(
          "the extent of %s comes from the hand and may read low; it has no margin, and a summary's interval leaves its error out"
              .formatted(scaled == 1 ? "1 passage" : scaled + " passages"));
    }
    return warnings;
  }

  /** When each player seems to play, from the picture alone. */
  public List<List<Interval>> activity() {
    return players.stream().map(player -> Activity.intervals(player.seemsToPlay())).toList();
  }

  /**
   * Without sound: a part for each player.
   *
   * @param notes the spans that a user has given, or none
   */
  public List<PartNotes> unheard(List<Span> notes) {
    List<PartNotes> parts = new ArrayList<>();
    for (VisualEvidence player : players) {
      matchOfPart.put(parts.size(), new Match(player, Heard.NOTHING));
      HandEvidence hand = new HandEvidence(handIn(notes, player), true, settings);
      parts.add(new PartNotes(Lineup.Player.UNHEARD, hand.unheard(List.of())));
    }
    return parts;
  }

  /**
   * With parts that keep their notes, such as a score's: each player is matched with one.
   *
   * @param mix whether the parts are no players, and the first holds nearly all notes
   */
  public List<PartNotes> withParts(List<PartNotes> heard, boolean mix) {
    List<PartNotes> parts = new ArrayList<>(heard);
    int[] matched = PlayerAssignment.parts(players, mix ? heard.subList(0, 1) : heard);
    for (int player = 0; player < matched.length; player++) {
      int part = matched[player];
      if (part >= 0) {
        Match match = new Match(players.get(player), mix ? Heard.SOME_NOTES : Heard.EVERY_NOTE);
        matchOfPart.put(part, match);
        parts.set(part, fused(heard.get(part), match));
      }
    }
    return parts;
  }

  /** With voices, at least one for each player: the players come first, from left to right. */
  public List<PartNotes> withVoices(List<PartNotes> voices) {
    List<PartNotes> parts =
        new ArrayList<>(
            settings.get(Film.PLAY_REST) == 0 ? PlayerAssignment.notes(players, voices) : voices);
    for (int part = 0; part < players.size(); part++) {
      Match match = new Match(players.get(part), Heard.SOME_NOTES);
      matchOfPart.put(part, match);
      parts.set(part, fused(new BowStrokes(players.get(part)).split(parts.get(part)), match));
    }
    return parts;
  }

  /** The published detectors judge whole notes, where those are known. */
  private HandSwing handIn(List<Span> notes, VisualEvidence player) {
    return hands.isPublished() && !notes.isEmpty()
        ? hands.swing(player.motion(), notes)
        : player.hand();
  }

  private PartNotes fused(PartNotes part, Match match) {
    List<MeasuredNote> notes = part.pitched();
    HandSwing swing = handIn(notes.stream().map(MeasuredNote::span).toList(), match.player);
    boolean overrules =
        hands.canShow() && (hands.isPublished() || settings.text(EVIDENCE).equals("picture"));
    boolean proven = notes.stream().mapToDouble(swing::agreeingFrames).sum() > PROVEN_FRAMES;
    if (part.player().fixedPitch() || !(overrules || proven)) {
      return part;
    }
    HandEvidence hand = new HandEvidence(swing, overrules, settings);
    // A trill moves the hand too.
    part.plain().forEach(hand::weigh);
    return match.heard == Heard.EVERY_NOTE
        ? part
        : part.with(
            Stream.concat(part.notes().stream(), hand.unheard(part.notes()).stream()).toList());
  }

  /** A finished part, with what is seen of its player if it has one. */
  public Part withSight(Part part) {
    Match match = matchOfPart.get(part.number() - 1);
    if (match == null) {
      return part;
    }
    PlayerMotion motion = match.player.motion();
    Span shown = motion.shown();
    double[] hand = Series.unknown(motion.hand().along().length);
    System.arraycopy(motion.hand().along(), shown.from(), hand, shown.from(), shown.length());
    return part.with(
        new Sight(
            match.player.number(),
            Activity.intervals(playing(part, match)),
            motion.area(),
            motion.handBoxes()),
        new Curve(hand));
  }

  /** When a player plays, by their notes if all are known, and else by the picture too. */
  private BitSet playing(Part part, Match match) {
    BitSet playing = match.player.seemsToPlay();
    if (settings.get(Film.PLAY_REST) != 0) {
      return playing;
    }
    if (match.heard == Heard.NOTHING) {
      part.regions().stream()
          .map(region -> Span.during(region.time()))
          .forEach(frames -> playing.set(frames.from(), frames.to()));
      return Activity.tidied(playing);
    }
    BitSet heard = Activity.ofNotes(part.notes());
    if (match.heard == Heard.EVERY_NOTE) {
      return heard;
    }
    return match.player.playsWith(heard);
  }
}
