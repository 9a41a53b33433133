package undula.analysis;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import undula.internal.Internal;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.audio.Recorder;
import undula.io.files.BadFile;
import undula.io.files.Drafts;
import undula.io.files.InputGuard;
import undula.io.files.Outputs;
import undula.io.files.Stems;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Part;
import undula.music.Settings;
import undula.signal.UnusableInput;
import undula.synthesis.retouch.NoteSelection;
import undula.synthesis.retouch.RetouchStream;
import undula.synthesis.retouch.Target;
import undula.synthesis.rules.Played;
import undula.synthesis.rules.RuledNotes;
import undula.synthesis.rules.Style;

/**
 * Writes a take again with another vibrato, and leaves the accompaniment as it was. It is
 * immutable, and safe on many threads at once.
 *
 * <pre>{@code
 * Path take = Path.of("take.flac");
 * new Retoucher().withExtentScale(0.5).retouch(take, new Analyser().analyse(take), Path.of("narrow.flac"));
 * }</pre>
 *
 * <p>A value out of range throws {@link IllegalArgumentException}.
 */
public final class Retoucher {
  /** Whose vibrato the notes get. Later releases may add to these. */
  public enum Vibrato {
    /** Each keeps its own, and straight notes stay straight. */
    OWN,
    /** Straight notes get one from the rules, and the others keep their own. */
    ADD,
    /** All get one from the rules. */
    RULES
  }

  private final Target target;
  private final Vibrato vibrato;
  private final Settings style;
  private final Set<Integer> parts;
  private final boolean replaces;

  /** One that changes nothing yet. */
  public Retoucher() {
    this(Target.UNCHANGED, Vibrato.OWN, Style.USUAL, Set.of(), false);
  }

  private Retoucher(
      Target target, Vibrato vibrato, Settings style, Set<Integer> parts, boolean replaces) {
    this.target = target;
    this.vibrato = vibrato;
    this.style = style;
    this.parts = parts;
    this.replaces = replaces;
  }

  /** Multiplies each note's extent, by 0 to 10. It applies on top of {@link #withExtentCents}. */
  public Retoucher withExtentScale(double ratio) {
    return with(
        new Target(checked(Target.EXTENT_SCALE, ratio), target.extentCents(), target.rateHz()));
  }

  /** Gives each note this mean extent, of ±0 to ±200. */
  public Retoucher withExtentCents(double cents) {
    return with(new Target(target.extentScale(), checked(Target.EXTENT, cents), target.rateHz()));
  }

  /** Gives each note this mean rate, of 2 to 12. */
  public Retoucher withRateHz(double hz) {
    return with(new Target(target.extentScale(), target.extentCents(), checked(Target.RATE, hz)));
  }

  private static double checked(Parameter parameter, double value) {
    return Settings.defaultsOf(List.of(parameter)).with(parameter.id(), value).get(parameter);
  }

  private Retoucher with(Target changed) {
    return new Retoucher(changed, vibrato, style, parts, replaces);
  }

  public Retoucher with(Vibrato whose) {
    return new Retoucher(target, whose, style, parts, replaces);
  }

  /**
   * Sets the rules from a file that {@code undula fit} has written. {@link Vibrato#OWN} becomes
   * {@link Vibrato#RULES}.
   */
  public Retoucher withStyle(Path file) throws IOException {
    return new Retoucher(
        target,
        vibrato == Vibrato.OWN ? Vibrato.RULES : vibrato,
        Style.read(file),
        parts,
        replaces);
  }

  /**
   * Changes these parts, counted from 1. By default it is the soloist if there is one, and else
   * all.
   */
  public Retoucher withParts(Set<Integer> numbers) {
    return new Retoucher(target, vibrato, style, Set.copyOf(numbers), replaces);
  }

  /**
   * Lets it replace an output that differs. A file that Undula did not write is kept under another
   * name.
   */
  public Retoucher withForce() {
    return new Retoucher(target, vibrato, style, parts, true);
  }

  /**
   * Changes the notes of an analysis in its recording. So an analysis of an excerpt, or of some
   * given notes, changes only those.
   *
   * @param out ends in {@code .wav}, for 32-bit floats, or {@code .flac}, for 24 bits
   * @throws IOException if a file cannot be read or written, or the output is the recording
   * @throws IllegalArgumentException if the analysis lacks a part that was named, or has a transfer
   *     speed
   */
  public Retouching retouch(Path recording, Analysis analysis, Path out) throws IOException {
    checkFiles(recording, out);
    NoteSelection notes = selection(analysis);
    InputGuard guard = new InputGuard(Stream.of(recording));
    List<String> warnings = new ArrayList<>();
    try (Drafts drafts = new Drafts();
        AudioReader reader = AudioReader.open(recording, AudioTrack.of(analysis.settings()))) {
      drafts.addFile(out, draft -> warnings.addAll(write(notes, reader, isFlac(out), draft)));
      guard.checkUnchanged();
      warnings.addAll(Outputs.of(recording, replaces).publish(drafts));
    }
    Comparator<Note> inTime = Comparator.comparingDouble(note -> note.time().startS());
    return new Retouching(
        notes.changed().stream().sorted(inTime).toList(),
        notes.leftAlone().entrySet().stream()
            .sorted(Map.Entry.comparingByKey(inTime))
            .map(each -> new Retouching.LeftAlone(each.getKey(), each.getValue()))
            .toList(),
        List.copyOf(warnings));
  }

  /**
   * Refuses an output that cannot be written, as {@link #retouch} does, so that no analysis is
   * wasted.
   *
   * @hidden
   */
  @Internal
  public static void checkFiles(Path recording, Path out) throws IOException {
    Drafts.checkIsNoInput(out, Stream.of(recording));
    if (!Stems.ending(out).matches("wav|flac")) {
      throw new BadFile(
          out, "a retouched sound is written as .wav or .flac, which keep its samples");
    }
    Drafts.checkWritableFile(out);
  }

  private static boolean isFlac(Path file) {
    return Stems.ending(file).equals("flac");
  }

  private NoteSelection selection(Analysis analysis) {
    if (analysis.settings().get(Excerpt.TRANSFER_SPEED) != 1) {
      throw new UnusableInput("an analysis with a transfer speed cannot be retouched");
    }
    List<Part> all = analysis.parts();
    for (int number : parts) {
      if (number < 1 || number > all.size()) {
        throw new UnusableInput("it has no part " + number + ", only " + all.size());
      }
      if (all.get(number - 1).hasFixedPitch()) {
        throw new UnusableInput("part " + number + " has a fixed pitch, and so no vibrato");
      }
    }
    NoteSelection notes = new NoteSelection(target, NoteFilter.of(analysis.settings()));
    for (Part part : all) {
      if (parts.isEmpty()
          ? !part.hasFixedPitch() && (part.number() == 1 || !analysis.hasSoloist())
          : parts.contains(part.number())) {
        Map<Note, Played> ruled =
            vibrato == Vibrato.OWN ? new HashMap<>() : RuledNotes.of(part, style);
        ruled.keySet().removeIf(note -> vibrato == Vibrato.ADD && note.hasVibrato());
        notes.add(part, ruled);
      }
    }
    return notes;
  }

  private static List<String> write(
      NoteSelection notes, AudioReader reader, boolean flac, Path draft) throws IOException {
    SeekableByteChannel file = Drafts.open(draft);
    try (Recorder writer =
        flac
            ? Recorder.flac24(file, reader.rateHz(), reader.channels())
            : Recorder.floats(file, reader.rateHz(), reader.channels())) {
      RetouchStream stream =
          new RetouchStream(notes, reader.rateHz(), reader.channels(), writer::add);
      reader.read(stream::push);
      int limited = stream.finish();
      writer.finish();
      if (writer.hasClipped()) {
        throw new IOException(
            "the recording exceeds full scale, which FLAC would clip; write .wav");
      }
      return limited == 0
          ? List.of()
          : List.of(
              "the peaks of "
                  + limited
                  + " of the changed notes were turned down, as they would have clipped");
    }
  }
}
