package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Curve;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pitch.SoloPitch;
import undula.salience.Agreement;
import undula.salience.Chances;
import undula.salience.Follower;
import undula.salience.Match;
import undula.salience.Partials;
import undula.salience.Search;
import undula.salience.Spots;
import undula.salience.Spotter;
import undula.salience.Trail;

/**
 * Finds the vibratos of a mix, the strongest match first. Each is followed, judged as a solo's
 * pitch would be, and kept if its harmonics agree: the less the network expects it, the better. It
 * then explains them, so that they neither make passages of their own nor vouch for one.
 */
public final class MixSearch {
  private static final int LEAST_SECONDING_VOTES = 5;
  private static final int FIRST_REACH_FRAMES = 80;
  // A passage that ends nearer than this to the end of its trail may go on.
  private static final int OPEN_FRAMES = 25;
  private static final int CORE_FRAMES = 10;
  private static final int TRIED_FRAMES = 20;
  // Four harmonics that follow a template fully are worth a look, whatever the network says.
  private static final int COMPELLING_VOTES = 60;
  // At even odds. It rises as the odds fall, up to what no accompaniment gives by accident.
  private static final double LEAST_EVIDENCE = 0.05;
  private static final double COMPELLING_EVIDENCE = 6;
  // What a strong vibrato leaves unexplained often looks like a faint one.
  private static final double LEAST_SECOND_EVIDENCE = 2;
  private static final double LEAST_SECOND_STRENGTH = 0.15;
  // A note sounds throughout. A line that is pieced together from glides does not.
  private static final double LEAST_SUSTAINED_SHARE = 0.55;
  private static final double CONVINCING_EVIDENCE = 3;
  // One player's harmonics move as one; two players are never so well in step.
  private static final double IN_STEP_CORRELATION = 0.85;

  private final Partials partials;
  private final Limits limits;
  private final Range pitchCents;
  private final Chances chances;
  private final List<Find> finds = new ArrayList<>();
  private final List<Match> tried = new ArrayList<>();

  private MixSearch(Partials partials, Settings settings) {
    this.partials = partials;
    limits = Limits.of(settings);
    pitchCents =
        new Range(
            Pitch.cents(Math.max(Partials.LOWEST_HZ, settings.get(SoloPitch.MIN_PITCH))),
            Pitch.cents(settings.get(SoloPitch.MAX_PITCH)));
    Chances heard = Spotter.in(partials);
    chances = Spotter.knows(limits.ratesHz()) ? heard : heard.open();
  }

  /** The vibratos, the strongest first. */
  public static List<Find> in(Partials partials, Settings settings) {
    return new MixSearch(partials, settings).run();
  }

  private List<Find> run() {
    Search.matches(partials, chances, limits.ratesHz(), limits.extentsCents(), pitchCents).stream()
        .filter(this::isWorthFollowing)
        .forEach(this::consider);
    tried.clear();
    Spots.in(chances).stream().filter(this::isWorthFollowing).forEach(this::considerSpot);
    return finds;
  }

  private boolean isWorthFollowing(Match match) {
    return match.seconded() >= LEAST_SECONDING_VOTES
        && (match.total() >= COMPELLING_VOTES || chance(match) >= Chances.UNLIKELY)
        && partials.isTonal(match.span());
  }

  private double chance(Match match) {
    return chances.at(match.frame(), match.centreCents());
  }

  /** A spot has no votes of its own to show that it is a second note. */
  private void considerSpot(Match spot) {
    double cents = spot.centreCents();
    if (cents >= pitchCents.from()
        && cents <= pitchCents.to()
        && sounding(new Span(spot.frame(), spot.frame() + 1)).isEmpty()) {
      consider(spot);
    }
  }

  private void consider(Match match) {
    Match rest = match.without(explained(new Span(match.frame(), match.frame() + 1)));
    List<Match> near = tried.stream().filter(other -> isNear(other, match)).toList();
    DoublePredicate followed =
        cents ->
            near.stream()
                .anyMatch(m -> Pitch.offHarmonicCents(cents, m.centreCents()) < Find.roomCents(0));
    if (rest.without(followed).seconded() >= LEAST_SECONDING_VOTES) {
      tried.add(rest);
      follow(rest).ifPresent(this::keep);
    }
  }

  private static boolean isNear(Match a, Match b) {
    return Math.abs(a.frame() - b.frame()) < TRIED_FRAMES
        && Math.abs(Math.log(a.template().extentCents() / b.template().extentCents())) < 1;
  }

  /** The passages that fill a third of these frames. */
  private List<Find> sounding(Span frames) {
    return finds.stream()
        .filter(find -> 3 * find.span().overlap(frames) > frames.length())
        .toList();
  }

  private DoublePredicate explained(Span frames) {
    List<Find> sounding = sounding(frames);
    return cents -> sounding.stream().anyMatch(find -> find.explains(cents));
  }

  private void keep(Find find) {
    // A harmonic may have been taken for the fundamental, until the others turned up.
    boolean replaces =
        finds.removeIf(other -> find.explains(other.centreCents()) && inStep(find, other));
    boolean standsOut =
        sounding(find.span()).stream()
            .allMatch(
                other ->
                    find.evidence() >= LEAST_SECOND_EVIDENCE
                        && find.strength() > LEAST_SECOND_STRENGTH * other.strength());
    if (replaces || standsOut) {
      finds.add(find);
    }
  }

  private static boolean inStep(Find a, Find b) {
    Span both = a.span().within(b.span());
    return 3 * both.length() > 2 * b.span().length()
        && Series.correlation(a.cents(both), 0, b.cents(both), 0, both.length())
            > IN_STEP_CORRELATION;
  }

  private Optional<Find> follow(Match match) {
    Follower follower = new Follower(partials, match);
    Span allowed = free(match);
    Detector.Strictness strictness =
        chance(match) > Chances.LIKELY ? Detector.Strictness.KNOWN_NOTE : Detector.Strictness.MIX;
    Span window = new Span(-FIRST_REACH_FRAMES, FIRST_REACH_FRAMES).shifted(match.frame());
    while (true) {
      Trail note = follower.trail(window).noteAround(match.span());
      Trail trail = note.cutTo(allowed);
      Span core = new Span(-CORE_FRAMES, CORE_FRAMES).shifted(match.frame());
      Optional<Passage> found =
          new Detector(trail.cents(), limits, strictness)
              .passages().stream()
                  .map(each -> each.shifted(trail.span().from()))
                  .filter(each -> each.span().overlap(core) > 0)
                  .max(Comparator.comparingInt(each -> each.span().overlap(core)));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      double[] heard = chances.during(trail.span(), match.centreCents());
      Passage passage = Edges.moved(found.get(), trail, heard, limits);
      Span span = passage.span();
      boolean back = span.from() < window.from() + OPEN_FRAMES && window.from() > 0;
      boolean on = span.to() > window.to() - OPEN_FRAMES && window.to() < partials.frames();
      if (!back && !on) {
        return judge(passage, note.heldAround(span));
      }
      int more = window.length();
      window = new Span(window.from() - (back ? more : 0), window.to() + (on ? more : 0));
    }
  }

  /** The frames around a match that no passage at its pitch has taken. */
  private Span free(Match match) {
    int from = 0;
    int to = partials.frames();
    for (Find find : finds) {
      double room = Find.roomCents(2 * (find.extentCents() + match.template().extentCents()));
      if (Math.abs(find.centreCents() - match.centreCents()) < room) {
        from = find.span().from() <= match.frame() ? Math.max(from, find.span().to()) : from;
        to = find.span().from() > match.frame() ? Math.min(to, find.span().from()) : to;
      }
    }
    return new Span(from, to);
  }

  private Optional<Find> judge(Passage passage, Trail note) {
    Span span = passage.span();
    Trail during = note.cutTo(span);
    double[] fit = during.fit();
    if (Series.quantile(fit, 0, fit.length, 0.2) < LEAST_SUSTAINED_SHARE * Series.mean(fit)) {
      return Optional.empty();
    }
    double[] cents = during.cents();
    Cycles cycles = new Cycles(cents, passage.periodFrames());
    double extentCents = cycles.extentCents();
    Agreement agreement =
        new Agreement(
            partials, span.from(), cents, cycles.centreCents(), extentCents, explained(span));
    double ratio = agreement.fundamentalRatio(pitchCents);
    double lineCents = Series.median(cycles.centreCents());
    ratio *= chances.likeliestRatio(span, lineCents + Pitch.harmonicCents(ratio), pitchCents);
    double[] harmonics = agreement.ofHarmonics(ratio);
    double others = Arrays.stream(harmonics).sum() - Series.max(harmonics, 0, harmonics.length);
    double evidence = others * cycles.rateHz() * Curve.timeS(span.length());
    double confidence = passage.confidence() * (1 - Math.exp(-evidence / CONVINCING_EVIDENCE));
    double chance = Series.mean(chances.during(span, lineCents));
    if (!(evidence > COMPELLING_EVIDENCE || evidence * chance > LEAST_EVIDENCE * (1 - chance))) {
      return Optional.empty();
    }
    double shift = Pitch.harmonicCents(ratio);
    double[] shifted = Arrays.stream(note.cents()).map(value -> value + shift).toArray();
    return Optional.of(
        new Find(
            new Passage(span, passage.periodFrames(), confidence),
            new Trail(note.span(), shifted, note.fit()),
            lineCents + shift,
            extentCents,
            harmonics,
            evidence,
            chance));
  }
}
