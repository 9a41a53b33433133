package undula.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/** What one player or voice does. Immutable. */
public final class Part {
  // While one note is held, so many others of the same part may start.
  private static final int MOST_NOTES_UNDER_ONE = 64;

  /** What a changed copy may differ in. It is set only while its part is made. */
  private static final class State implements Cloneable {
    List<Note> notes = List.of();
    List<Region> regions = List.of();
    @Nullable List<Slide> slides;
    List<Note> deletedNotes = List.of();
    Map<Trace, Curve> curves = Map.of();
    Map<Note, Map<Trace, Curve>> noteCurves = Map.of();
    @Nullable Sight sight;
    boolean fixedPitch;

    State copy() {
      try {
        return (State) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final int number;
  private final String name;
  private final State state;

  /**
   * Makes one.
   *
   * @hidden
   */
  @Internal
  public Part(
      int number, String name, List<Note> notes, List<Region> regions, Map<Trace, Curve> curves) {
    this.number = number;
    this.name = name;
    state = new State();
    state.notes = List.copyOf(notes);
    state.regions = List.copyOf(regions);
    state.curves = Map.copyOf(curves);
  }

  private Part(Part original, Consumer<State> change) {
    number = original.number;
    name = original.name;
    state = original.state.copy();
    change.accept(state);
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
    return state.notes;
  }

  /**
   * The notes that have a pitch, and that no person has skipped.
   *
   * @hidden
   */
  @Internal
  public List<Note> pitchedNotes() {
    return notes().stream()
        .filter(note -> !note.isSkipped() && !Double.isNaN(note.pitchCents()))
        .toList();
  }

  /**
   * The notes that stand in a score, in order of time. A deleted one takes its turn, or a repeat
   * would pass for the first time.
   *
   * @hidden
   */
  @Internal
  public List<Note> notesInScore() {
    return Stream.concat(notes().stream(), deletedNotes().stream())
        .filter(note -> !note.place().note().isEmpty())
        .sorted(Comparator.comparingDouble(note -> note.time().startS()))
        .toList();
  }

  /** The passages of vibrato, in order of time. */
  public List<Region> regions() {
    return state.regions;
  }

  /** In order of time. Empty unless they {@linkplain #hasSlidesMeasured were measured}. */
  public List<Slide> slides() {
    return state.slides == null ? List.of() : state.slides;
  }

  /** Whether slides were looked for, as they are in a soloist's part. */
  public boolean hasSlidesMeasured() {
    return state.slides != null;
  }

  /**
   * The same part, in which these slides were found.
   *
   * @hidden
   */
  @Internal
  public Part withSlides(List<Slide> found) {
    return new Part(this, copy -> copy.slides = List.copyOf(found));
  }

  /** The notes that were found, and that a user's own notes leave out. In order of time. */
  public List<Note> deletedNotes() {
    return state.deletedNotes;
  }

  /**
   * The same part, from which a user has deleted these notes.
   *
   * @hidden
   */
  @Internal
  public Part withDeletedNotes(List<Note> deleted) {
    return new Part(this, copy -> copy.deletedNotes = List.copyOf(deleted));
  }

  /** The note with vibrato that a passage lies in. Of a double stop, the nearest in pitch. */
  public Optional<Note> noteOf(Region region) {
    double middleS = region.time().startS() + region.time().durationS() / 2;
    List<Note> notes = notes();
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

  /** The passages of each note that has any, in order of time. */
  public Map<Note, List<Region>> regionsOfNotes() {
    Map<Note, List<Region>> passages = new HashMap<>();
    for (Region region : regions()) {
      noteOf(region)
          .ifPresent(
              note -> passages.computeIfAbsent(note, absent -> new ArrayList<>()).add(region));
    }
    return passages;
  }

  /** Present if its player is seen in a film. */
  public Optional<Sight> sight() {
    return Optional.ofNullable(state.sight);
  }

  /**
   * The same part with its player seen.
   *
   * @hidden
   */
  @Internal
  public Part with(Sight seen, Curve handPx) {
    Map<Trace, Curve> more = new HashMap<>(state.curves);
    more.put(Trace.HAND_PX, handPx);
    return new Part(
        this,
        copy -> {
          copy.sight = seen;
          copy.curves = more;
        });
  }

  /**
   * Whether the score gives it to a piano, a harp or another instrument whose player cannot make a
   * vibrato of pitch. Such a part has no vibrato, and its notes count in no {@link Summary}.
   */
  public boolean hasFixedPitch() {
    return state.fixedPitch;
  }

  /**
   * The same part, marked as one of {@linkplain #hasFixedPitch fixed pitch}.
   *
   * @hidden
   */
  @Internal
  public Part withFixedPitch() {
    return new Part(this, copy -> copy.fixedPitch = true);
  }

  /** Of notes that sound at once, it shows the highest. */
  public Curve curve(Trace trace) {
    return state.curves.getOrDefault(trace, Curve.UNKNOWN);
  }

  /**
   * The curve of one of its notes alone, also in a double stop. Frames count from the start of the
   * recording, and those outside the note are unknown.
   */
  public Curve curve(Note note, Trace trace) {
    Map<Trace, Curve> source =
        trace == Trace.HAND_PX ? state.curves : state.noteCurves.getOrDefault(note, state.curves);
    int first = Curve.frame(note.time().startS());
    int count = Curve.frame(note.time().endS()) - first;
    return new Curve(first, source.getOrDefault(trace, Curve.UNKNOWN).slice(first, count));
  }

  /** Whether a note overlaps another of this part, and so has curves apart from the part's. */
  public boolean hasOwnCurves(Note note) {
    return state.noteCurves.containsKey(note);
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
        notes().stream().sorted(Comparator.comparingDouble(note -> note.time().startS())).toList();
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
    return new Part(this, copy -> copy.noteCurves = kept);
  }

  /**
   * The same part without its curves, which take most of its memory.
   *
   * @hidden
   */
  @Internal
  public Part withoutCurves() {
    return new Part(
        this,
        copy -> {
          copy.curves = Map.of();
          copy.noteCurves = Map.of();
        });
  }

  Part rounded() {
    Map<Note, Map<Trace, Curve>> own = new HashMap<>();
    state.noteCurves.forEach((note, ofNote) -> own.put(Rounding.of(note), ofNote));
    return new Part(
            this,
            copy -> {
              copy.notes = notes().stream().map(Rounding::of).toList();
              copy.regions = regions().stream().map(Rounding::of).toList();
              copy.slides =
                  hasSlidesMeasured() ? slides().stream().map(Rounding::of).toList() : null;
              copy.deletedNotes = deletedNotes().stream().map(Rounding::of).toList();
            })
        .withNoteCurves(own);
  }
}
