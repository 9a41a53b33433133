package undula.music;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/** What one player or voice does. Immutable. */
public final class Part {
  // While one note is held, so many others of the same part may start.
  private static final int MOST_NOTES_UNDER_ONE = 64;

  private final int number;
  private final String name;
  private final List<Note> notes;
  private final List<Region> regions;
  private final Map<Trace, Curve> curves;
  private final @Nullable Sight sight;
  private final boolean fixedPitch;
  private final Map<Note, Map<Trace, Curve>> noteCurves;

  private final @Nullable List<Slide> slides;
  private final List<Note> deletedNotes;

  /**
   * Makes one.
   *
   * @hidden
   */
  @Internal
  public Part(
      int number, String name, List<Note> notes, List<Region> regions, Map<Trace, Curve> curves) {
    this(number, name, notes, regions, curves, null, false, Map.of(), null, List.of());
  }

  private Part(
      int number,
      String name,
      List<Note> notes,
      List<Region> regions,
      Map<Trace, Curve> curves,
      @Nullable Sight sight,
      boolean fixedPitch,
      Map<Note, Map<Trace, Curve>> noteCurves,
      @Nullable List<Slide> slides,
      List<Note> deletedNotes) {
    this.noteCurves = noteCurves;
    this.fixedPitch = fixedPitch;
    this.sight = sight;
    this.number = number;
    this.name = name;
    this.notes = List.copyOf(notes);
    this.regions = List.copyOf(regions);
    this.curves = Map.copyOf(curves);
    this.slides = slides;
    this.deletedNotes = deletedNotes;
  }

  /** Counted from 1. */
  public int number() {
    return number;
  }

  /** Empty unless a score names it. */
  public String name() {
    return name;
  }

  /** Its name, or else "Part" and its number. */
  public String title() {
    return name.isEmpty() ? "Part " + number : name;
  }

  /** In order of time. */
  public List<Note> notes() {
    return notes;
  }

  /** The passages of vibrato, in order of time. */
  public List<Region> regions() {
    return regions;
  }

  /** In order of time. Empty unless they {@linkplain #hasSlidesMeasured were measured}. */
  public List<Slide> slides() {
    return slides == null ? List.of() : slides;
  }

  /** Whether slides were looked for, as they are in a soloist's part. */
  public boolean hasSlidesMeasured() {
    return slides != null;
  }

  /**
   * The same part, in which these slides were found.
   *
   * @hidden
   */
  @Internal
  public Part withSlides(List<Slide> found) {
    return new Part(
        number,
        name,
        notes,
        regions,
        curves,
        sight,
        fixedPitch,
        noteCurves,
        List.copyOf(found),
        deletedNotes);
  }

  /** The notes that were found, and that a user's own notes leave out. In order of time. */
  public List<Note> deletedNotes() {
    return deletedNotes;
  }

  /**
   * The same part, from which a user has deleted these notes.
   *
   * @hidden
   */
  @Internal
  public Part withDeletedNotes(List<Note> deleted) {
    return new Part(
        number,
        name,
        notes,
        regions,
        curves,
        sight,
        fixedPitch,
        noteCurves,
        slides,
        List.copyOf(deleted));
  }

  /** The note with vibrato that a passage lies in. Of a double stop, the nearest in pitch. */
  public Optional<Note> noteOf(Region region) {
    double middleS = region.time().startS() + region.time().durationS() / 2;
    int begun = 0;
    for (int end = notes.size(); begun < end; ) {
      int half = (begun + end) >>> 1;
      if (notes.get(half).time().startS() <= middleS) {
        begun = half + 1;
      } else {
        end = half;
      }
    }
    return notes.subList(Math.max(0, begun - MOST_NOTES_UNDER_ONE), begun).stream()
        .filter(note -> note.hasVibrato() && note.time().endS() >= middleS)
        .min(
            Comparator.comparingDouble(
                note -> Math.abs(note.figures().orNaN(Figure.PITCH_HZ) - region.pitchHz())));
  }

  /** Present if its player is seen in a film. */
  public Optional<Sight> sight() {
    return Optional.ofNullable(sight);
  }

  /**
   * The same part with its player seen.
   *
   * @hidden
   */
  @Internal
  public Part with(Sight seen, Curve handPx) {
    Map<Trace, Curve> more = new HashMap<>(curves);
    more.put(Trace.HAND_PX, handPx);
    return new Part(
        number, name, notes, regions, more, seen, fixedPitch, noteCurves, slides, deletedNotes);
  }

  /**
   * Whether the score gives it to a piano, a harp or another instrument whose player cannot make a
   * vibrato of pitch. Such a part has no vibrato, and its notes count in no {@link Summary}.
   */
  public boolean hasFixedPitch() {
    return fixedPitch;
  }

  /**
   * The same part, marked as one of {@linkplain #hasFixedPitch fixed pitch}.
   *
   * @hidden
   */
  @Internal
  public Part withFixedPitch() {
    return new Part(
        number, name, notes, regions, curves, sight, true, noteCurves, slides, deletedNotes);
  }

  /** Of notes that sound at once, it shows the highest. */
  public Curve curve(Trace trace) {
    return curves.getOrDefault(trace, Curve.UNKNOWN);
  }

  /**
   * The curve of one of its notes alone, also in a double stop. Frames count from the start of the
   * recording, and those outside the note are unknown.
   */
  public Curve curve(Note note, Trace trace) {
    Map<Trace, Curve> source =
        trace == Trace.HAND_PX ? curves : noteCurves.getOrDefault(note, curves);
    int first = Curve.frame(note.time().startS());
    int count = Curve.frame(note.time().endS()) - first;
    return new Curve(first, source.getOrDefault(trace, Curve.UNKNOWN).slice(first, count));
  }

  /** Whether a note overlaps another of this part, and so has curves apart from the part's. */
  public boolean hasOwnCurves(Note note) {
    return noteCurves.containsKey(note);
  }

  /**
   * The same part with its notes' own curves. Only those of overlapping notes are kept.
   *
   * @hidden
   */
  @Internal
  public Part withNoteCurves(Map<Note, Map<Trace, Curve>> own) {
    Map<Note, Map<Trace, Curve>> kept = new HashMap<>();
    List<Note> inTime =
        notes.stream().sorted(Comparator.comparingDouble(note -> note.time().startS())).toList();
    int heldUntil = 0;
    for (int i = 0; i < inTime.size(); i++) {
      Note note = inTime.get(i);
      int end = Curve.frame(note.time().endS());
      boolean overlaps =
          Curve.frame(note.time().startS()) < heldUntil
              || (i + 1 < inTime.size() && Curve.frame(inTime.get(i + 1).time().startS()) < end);
      Map<Trace, Curve> ofNote = own.get(note);
      if (overlaps && ofNote != null) {
        kept.put(note, Map.copyOf(ofNote));
      }
      heldUntil = Math.max(heldUntil, end);
    }
    return new Part(
        number, name, notes, regions, curves, sight, fixedPitch, kept, slides, deletedNotes);
  }

  /**
   * The same part without its curves, which take most of its memory.
   *
   * @hidden
   */
  @Internal
  public Part withoutCurves() {
    return new Part(
        number, name, notes, regions, Map.of(), sight, fixedPitch, Map.of(), slides, deletedNotes);
  }

  Part rounded() {
    Map<Note, Map<Trace, Curve>> own = new HashMap<>();
    noteCurves.forEach((note, ofNote) -> own.put(Rounding.of(note), ofNote));
    return new Part(
            number,
            name,
            notes.stream().map(Rounding::of).toList(),
            regions.stream().map(Rounding::of).toList(),
            curves,
            sight,
            fixedPitch,
            Map.of(),
            slides == null ? null : slides.stream().map(Rounding::of).toList(),
            deletedNotes.stream().map(Rounding::of).toList())
        .withNoteCurves(own);
  }
}
