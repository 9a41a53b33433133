package undula.study.pairs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import undula.io.files.Decimals;
import undula.music.Estimate;
import undula.music.Figure;
import undula.music.Part;
import undula.music.Pitch;
import undula.present.text.Fact;
import undula.present.text.FigureText;
import undula.present.text.Words;

/** What is said of a pairing, in the terminal and on its page. */
public final class PairingText {
  private static final int MOST_DIFFERENCES = 2;
  private static final int MOST_PLACES = 4;

  private final Pairing pairing;
  private final String own;
  private final String reference;

  public PairingText(Pairing pairing) {
    this.pairing = pairing;
    own = pairing.own().name();
    reference = pairing.reference().name();
  }

  /** For the terminal, without line ends. */
  public List<String> lines() {
    return Stream.concat(Stream.of(headline()), Fact.inColumns(facts()).stream()).toList();
  }

  String headline() {
    return "%s against %s: %s of its %s paired"
        .formatted(
            own,
            reference,
            pairing.pairs().size(),
            Words.count(pairing.own().notes().size(), "note"));
  }

  List<Fact> facts() {
    return List.of(
        Fact.of(
            "Playing",
            Words.joined(
                "; ",
                pitch(),
                "its notes last " + Decimals.format(pairing.slowness(), 2) + " times as long")),
        new Fact("Rate", differences(Figure.RATE_HZ, FigureText.RATE, "faster", "slower")),
        new Fact(
            "Extent",
            differences(Figure.EXTENT_CENTS, FigureText.EXTENT_DIFFERENCE, "wider", "narrower")),
        new Fact("Delay", differences(Figure.DELAY_S, FigureText.DURATION, "later", "sooner")),
        new Fact(
            "Differs",
            Stream.concat(
                    most(Figure.RATE_HZ, "rate", FigureText.RATE),
                    most(Figure.EXTENT_CENTS, "extent", FigureText.EXTENT))
                .toList()),
        new Fact("Vibrato", who(PlayedNote::hasVibrato, (note, other) -> other.isStraight(), "")),
        new Fact(
            "Slides",
            who(
                note -> note.slides,
                (note, other) -> other.lacks(note.slide.orElseThrow()),
                "one slide in five is missed in another recording of the same playing, so listen to these")));
  }

  private String pitch() {
    double cents = pairing.aboveCents();
    long size = Math.round(Math.abs(cents));
    String interval =
        Pitch.isSameNote(cents, 0)
            ? Words.count(size, "cent")
            : Decimals.format(size / 100.0, 1) + " semitones";
    return Words.when(
        Double.isFinite(cents),
        size == 0 ? "at the same pitch" : interval + (cents > 0 ? " higher" : " lower"));
  }

  /** A line for each player. */
  private List<String> differences(Figure figure, FigureText form, String more, String less) {
    List<String> lines = new ArrayList<>();
    for (Part part : pairing.reference().parts()) {
      pairing
          .difference(figure, part)
          .ifPresent(
              found ->
                  lines.add(
                      Words.joined(
                          ": ",
                          pairing.reference().name(part),
                          difference(found, form, more, less))));
    }
    return lines.isEmpty() && figure == Figure.RATE_HZ
        ? List.of("no note has vibrato in both")
        : lines;
  }

  /** Such as "0.40 Hz faster (95 % interval 0.30 to 0.50) on 52 shared notes". */
  private static String difference(
      Pairing.Difference found, FigureText form, String more, String less) {
    Estimate signed = found.estimate();
    Estimate size =
        signed.value() < 0 ? new Estimate(-signed.value(), -signed.high(), -signed.low()) : signed;
    return "%s%s %s (%s) on %s"
        .formatted(
            size.low() > 0 ? "" : "no clear difference, ",
            form.of(size.value()),
            signed.value() < 0 ? less : more,
            Double.isNaN(size.low()) ? "no interval" : form.interval(size),
            Words.count(found.notes(), "shared note"));
  }

  private Stream<String> most(Figure figure, String name, FigureText form) {
    List<Pair> pairs = pairing.mostDifferent(figure);
    return pairs.stream()
        .limit(MOST_DIFFERENCES)
        .map(
            pair ->
                "%s on %s: %s, against %s at %s"
                    .formatted(
                        pair.equals(pairs.get(0)) ? "most in " + name : "next",
                        where(pair.own(), pair),
                        form.of(pair.own().figure(figure)),
                        form.of(pair.reference().figure(figure)),
                        Words.clock(pair.reference().time.startS())));
  }

  /** A doubt on either side is no difference. */
  private List<String> who(
      Predicate<PlayedNote> has, BiPredicate<PlayedNote, PlayedNote> otherLacks, String caution) {
    long both =
        pairing.pairs().stream()
            .filter(pair -> has.test(pair.own()) && has.test(pair.reference()))
            .count();
    String onlyOwn =
        only(
            own,
            Pair::own,
            pair -> has.test(pair.own()) && otherLacks.test(pair.own(), pair.reference()));
    String onlyReference =
        only(
            reference,
            Pair::reference,
            pair -> has.test(pair.reference()) && otherLacks.test(pair.reference(), pair.own()));
    return Words.present(
        Words.when(both > 0, "both on " + Words.count(both, "note")),
        onlyOwn,
        onlyReference,
        Words.when(!(onlyOwn + onlyReference).isEmpty(), caution));
  }

  private String only(String player, Function<Pair, PlayedNote> side, Predicate<Pair> alone) {
    List<String> places =
        pairing.pairs().stream()
            .filter(alone)
            .map(pair -> where(side.apply(pair), pair))
            .distinct()
            .toList();
    return Words.when(
        !places.isEmpty(),
        "only %s on %s: %s%s"
            .formatted(
                player,
                Words.count(places.size(), "note"),
                places.stream().limit(MOST_PLACES).collect(Collectors.joining(", ")),
                Words.when(places.size() > MOST_PLACES, " and more")));
  }

  /** Such as "F#5 at 0:12.3 (bar 4)", in the time of the note's own recording. */
  private static String where(PlayedNote note, Pair pair) {
    String bar = pair.place().bar();
    return (note.note.name() + " at " + Words.clock(note.time.startS())).strip()
        + Words.when(!bar.isEmpty(), " (bar " + bar + ")");
  }
}
