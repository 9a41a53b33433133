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
import undula.salience.Follower;
import undula.salience.Match;
import undula.salience.Partials;
import undula.salience.Search;
import undula.salience.Trail;

/**
 * Finds the vibratos of a mix, the strongest match first. Each is followed, judged as a solo's
 * pitch would be, and kept if its harmonics agree. It then explains them, so that they neither make
 * passages of their own nor vouch for one.
 */
public final class MixSearch {
  private static final int LEAST_SECONDING_VOTES = 5;
  private static final int FIRST_REACH_FRAMES = 80;
  // A passage that ends nearer than this to the end of its trail may go on.
  private static final int OPEN_FRAMES = 25;
  private static final int CORE_FRAMES = 10;
  private static final int TRIED_FRAMES = 20;
  // A vibrato reaches no further than this from the last template that fits it.
  private static final int VOTE_REACH_FRAMES = 40;
  private static final double LEAST_EVIDENCE = 0.5;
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
  private final List<Match> matches;
  private final List<Match> inTime;
  private final List<Find> finds = new ArrayList<>();
  private final List<Match> tried = new ArrayList<>();

  private MixSearch(Partials partials, Settings settings) {
    this.partials = partials;
    limits = Limits.of(settings);
    pitchCents =
        new Range(
            Pitch.cents(Math.max(Partials.LOWEST_HZ, settings.get(SoloPitch.MIN_PITCH))),
            Pitch.cents(settings.get(SoloPitch.MAX_PITCH)));
    matches = Search.matches(partials, limits.ratesHz(), limits.extentsCents(), pitchCents);
    inTime = matches.stream().sorted(Comparator.comparingInt(Match::frame)).toList();
  }

  /** The vibratos, the strongest first. */
  public static List<Find> in(Partials partials, Settings settings) {
    MixSearch search = new MixSearch(partials, settings);
    search.matches.stream()
        .filter(
            match -> match.seconded() >= LEAST_SECONDING_VOTES && partials.isTonal(match.span()))
        .forEach(search::consider);
    return search.finds;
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
    Span allowed = supported(match).within(free(match));
    Span window = new Span(-FIRST_REACH_FRAMES, FIRST_REACH_FRAMES).shifted(match.frame());
    while (true) {
      Trail note = follower.trail(window).noteAround(match.span());
      Trail trail = note.cutTo(allowed);
      Span core = new Span(-CORE_FRAMES, CORE_FRAMES).shifted(match.frame());
      Optional<Passage> found =
          new Detector(trail.cents(), limits, Detector.Strictness.MIX)
              .passages().stream()
                  .map(passage -> passage.shifted(trail.span().from()))
                  .filter(passage -> passage.span().overlap(core) > 0)
                  .max(Comparator.comparingInt(passage -> passage.span().overlap(core)));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      Span span = found.get().span();
      boolean back = span.from() < window.from() + OPEN_FRAMES && window.from() > 0;
      boolean on = span.to() > window.to() - OPEN_FRAMES && window.to() < partials.frames();
      if (!back && !on) {
        return judge(found.get(), note.heldAround(span));
      }
      int more = window.length();
      window = new Span(window.from() - (back ? more : 0), window.to() + (on ? more : 0));
    }
  }

  /** The frames around a match that an unbroken chain of matches at its pitch reaches. */
  private Span supported(Match match) {
    double room = Find.roomCents(match.template().extentCents());
    int[] frames = new int[inTime.size()];
    int count = 0;
    for (Match other : inTime) {
      if (Math.abs(other.centreCents() - match.centreCents()) < room) {
        frames[count++] = other.frame();
      }
    }
    int first = Arrays.binarySearch(frames, 0, count, match.frame());
    int last = first;
    while (first > 0 && frames[first] - frames[first - 1] < 2 * VOTE_REACH_FRAMES) {
      first--;
    }
    while (last + 1 < count && frames[last + 1] - frames[last] < 2 * VOTE_REACH_FRAMES) {
      last++;
    }
    return new Span(frames[first] - VOTE_REACH_FRAMES, frames[last] + VOTE_REACH_FRAMES);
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
    double[] harmonics = agreement.ofHarmonics(ratio);
    double others = Arrays.stream(harmonics).sum() - Series.max(harmonics, 0, harmonics.length);
    double evidence = others * cycles.rateHz() * Curve.timeS(span.length());
    double confidence = passage.confidence() * (1 - Math.exp(-evidence / CONVINCING_EVIDENCE));
    if (!(evidence >= LEAST_EVIDENCE)) {
      return Optional.empty();
    }
    double shift = Pitch.harmonicCents(ratio);
    double[] shifted = Arrays.stream(note.cents()).map(value -> value + shift).toArray();
    return Optional.of(
        new Find(
            new Passage(span, passage.periodFrames(), confidence),
            new Trail(note.span(), shifted, note.fit()),
            Series.median(cycles.centreCents()) + shift,
            extentCents,
            harmonics,
            evidence));
  }
}
