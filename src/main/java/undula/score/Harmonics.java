package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undula.io.files.Xml;

/**
 * Turns the notation of string harmonics into the notes that sound. A harmonic may be written with
 * its base (the stopped note or open string), the place that is touched (a diamond), its sound, or
 * several of these as a chord.
 */
record Harmonics(@Nullable OpenStrings strings) {
  /** A place to touch, and the partial that then sounds, in semitones above the base. */
  private record Node(int touched, int sounding) {}

  private static final Node FOURTH = new Node(5, 24);
  private static final Node OCTAVE = new Node(12, 12);

  // The likeliest first. Where a harmonic sounds as it is touched, a circle is the usual sign.
  private static final List<Node> NODES =
      List.of(
          FOURTH,
          new Node(7, 19),
          new Node(4, 28),
          new Node(9, 28),
          OCTAVE,
          new Node(19, 19),
          new Node(24, 24),
          new Node(16, 28),
          new Node(3, 31));

  /** Takes the pitched notes of one part. */
  static List<XmlNote> sounding(List<XmlNote> notes, Instrumentation.Declared instrument) {
    // On a keyboard a diamond is a key that is pressed silently.
    if (Instrumentation.named(instrument).orElse(false)) {
      return notes;
    }
    Harmonics harmonics = new Harmonics(OpenStrings.of(instrument).orElse(null));
    Map<List<Object>, List<XmlNote>> chords = new LinkedHashMap<>();
    for (XmlNote note : notes) {
      chords
          .computeIfAbsent(List.of(note.from(), note.staff()), key -> new ArrayList<>())
          .add(note);
    }
    return chords.values().stream().flatMap(chord -> harmonics.resolve(chord).stream()).toList();
  }

  private List<XmlNote> resolve(List<XmlNote> chord) {
    List<XmlNote> touched = touched(chord);
    List<XmlNote> rest = new ArrayList<>(chord);
    rest.removeAll(touched);
    if (chord.stream().anyMatch(note -> has(note, "sounding-pitch"))) {
      touched.forEach(touch -> base(touch, rest).ifPresent(rest::remove));
      rest.removeIf(note -> has(note, "base-pitch"));
      return rest;
    }
    List<XmlNote> harmonics = new ArrayList<>();
    for (XmlNote touch : touched) {
      Optional<XmlNote> base = base(touch, rest);
      base.ifPresent(rest::remove);
      base.ifPresent(note -> touch.marks().addAll(note.marks()));
      Optional<Double> midi = base.flatMap(note -> soundingMidi(touch, List.of(note.midi())));
      harmonics.add(touch.withMidi(midi.orElseGet(() -> withoutBase(touch))));
    }
    rest.replaceAll(note -> has(note, "base-pitch") ? note.withMidi(withoutTouch(note)) : note);
    rest.addAll(harmonics);
    return rest;
  }

  private static List<XmlNote> touched(List<XmlNote> chord) {
    List<XmlNote> unlabelled =
        chord.stream()
            .filter(note -> !has(note, "base-pitch") && !has(note, "sounding-pitch"))
            .toList();
    List<XmlNote> marked =
        unlabelled.stream()
            .filter(
                note ->
                    has(note, "touching-pitch")
                        || note.hasHead("diamond", "noteheadDiamond(?!Cluster).*"))
            .toList();
    if (marked.isEmpty()
        && chord.size() == 2
        && chord.stream().anyMatch(note -> has(note, "artificial"))) {
      return chord.stream().max(Comparator.comparingDouble(XmlNote::midi)).stream()
          .filter(unlabelled::contains)
          .toList();
    }
    return marked;
  }

  private static Optional<XmlNote> base(XmlNote touch, List<XmlNote> others) {
    // Beside a natural harmonic, an unlabelled note is on another string.
    boolean natural = has(touch, "natural");
    return NODES.stream()
        .flatMap(node -> others.stream().filter(note -> isAt(node, note.midi(), touch)))
        .filter(
            note ->
                has(note, "base-pitch")
                    || (!natural
                        && note.voice().equals(touch.voice())
                        && !has(note, "sounding-pitch")))
        .findFirst();
  }

  private static boolean isAt(Node node, double baseMidi, XmlNote touch) {
    return Math.round(touch.midi() - baseMidi) == node.touched;
  }

  private static Optional<Double> soundingMidi(XmlNote touch, List<? extends Number> basesMidi) {
    for (Node node : NODES) {
      for (Number base : basesMidi) {
        if (isAt(node, base.doubleValue(), touch)) {
          return Optional.of(base.doubleValue() + node.sounding);
        }
      }
    }
    return Optional.empty();
  }

  /** A natural harmonic is on the string that is named, or else on the likeliest. */
  private double withoutBase(XmlNote touch) {
    if (has(touch, "artificial")) {
      Node node = usualArtificial();
      return touch.midi() - node.touched + node.sounding;
    }
    List<Integer> open = strings == null ? List.of() : strings.midi();
    String named = Xml.text(touch.element(), "notations", "technical", "string");
    int string = named.matches("\\d") ? Integer.parseInt(named) : 0;
    if (string >= 1 && string <= open.size()) {
      open = List.of(open.get(string - 1));
    } else if (OpenStrings.GUITAR.equals(strings)) {
      // Guitarists also write the sound as a diamond.
      return touch.midi();
    }
    return soundingMidi(touch, open).orElse(touch.midi());
  }

  private double withoutTouch(XmlNote base) {
    return base.midi() + (has(base, "artificial") ? usualArtificial() : OCTAVE).sounding;
  }

  private Node usualArtificial() {
    return OpenStrings.GUITAR.equals(strings) ? OCTAVE : FOURTH;
  }

  private static boolean has(XmlNote note, String kind) {
    return !note.notations("technical", "harmonic", kind).isEmpty();
  }
}
