package undula.synthesis.rules;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import undula.score.MidiEvents;

/**
 * A performance as MIDI: a track for each part, with vibrato as pitch bend and level as expression.
 */
public final class MidiWriter {

  private static final int TICKS_PER_S = 1000;
  private static final int STEP_TICKS = 5;

  private static final int EXPRESSION = 11;

  private static final int BEND_CENTRE = 8192;

  private static final String TOO_MANY =
      "more than 15 notes sound at once, and MIDI can bend only 15; choose fewer --parts";

  private final Sequence sequence = MidiEvents.sequence(TICKS_PER_S);
  private final Map<Integer, Track> tracks = new TreeMap<>();

  /** A bend moves a whole channel, so each note that sounds needs one of its own. */
  private final double[] freeFromS = new double[16];

  private final int[] partOfChannel = new int[16];
  private final int bendSemitones;
  private final double loudestDb;

  private MidiWriter(Performance performance) throws InvalidMidiDataException {
    freeFromS[MidiEvents.DRUM_CHANNEL] = Double.POSITIVE_INFINITY;
    Arrays.fill(partOfChannel, -1);
    bendSemitones =
        (int) Math.max(2, Math.ceil((50 + most(performance, Envelope::extentCents)) / 100));
    loudestDb = most(performance, Envelope::levelDb);

    for (int part :
        performance.notes().stream().mapToInt(Played::part).distinct().sorted().toArray()) {

      tracks.put(part, MidiEvents.track(sequence, performance.partNames().get(part)));
    }
    for (Played note : performance.notes()) {
      add(note);
    }
  }

  private static double most(Performance performance, BiFunction<Envelope, Double, Double> value) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Played note : performance.notes()) {
      for (int i = 0; i <= 20; i++) {
        values.add(value.apply(note.envelope(), i * note.time().durationS() / 20));
      }
    }
    return values.build().max().orElse(0);
  }

  public static void write(Performance performance, OutputStream out) throws IOException {
    try {
      MidiSystem.write(new MidiWriter(performance).sequence, 1, out);
    } catch (InvalidMidiDataException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void add(Played note) throws InvalidMidiDataException {
    Track track = Objects.requireNonNull(tracks.get(note.part()));
    long start = Math.round(note.time().startS() * TICKS_PER_S);
    // A tick early, so that it never ends the next note of its pitch in another track.
    long end = Math.max(start + 1, Math.round(note.time().endS() * TICKS_PER_S) - 1);
    int channel = channel(note, track, start);
    int key = MidiEvents.key(69 + note.cents() / 100);
    double stepS = (double) STEP_TICKS / TICKS_PER_S;
    double[] swing = note.swing(stepS, (int) ((end - start + STEP_TICKS - 1) / STEP_TICKS));
    int lastBend = -1;
    int lastExpression = -1;
    for (int i = 0; i < swing.length; i++) {
      double cents =
          note.cents() - 100.0 * (key - 69) + swing[i] * note.envelope().extentCents(i * stepS);
      long steps = Math.round(BEND_CENTRE * (1 + cents / (100 * bendSemitones)));
      int bend = (int) Math.max(0, Math.min(2 * BEND_CENTRE - 1, steps));
      // General MIDI's expression is 40 dB for a factor of ten.
      double share = Math.pow(10, (note.envelope().levelDb(i * stepS) - loudestDb) / 40);
      int expression = (int) Math.min(127, Math.round(127 * share));
      long tick = start + (long) i * STEP_TICKS;
      if (bend != lastBend) {
        MidiEvents.send(track, tick, ShortMessage.PITCH_BEND, channel, bend & 127, bend >> 7);
      }
      if (expression != lastExpression) {
        MidiEvents.send(track, tick, ShortMessage.CONTROL_CHANGE, channel, EXPRESSION, expression);
      }
      lastBend = bend;
      lastExpression = expression;
    }
    MidiEvents.note(track, channel, key, 90, start, end);
  }

  /** A free channel: one of the part's own if it can be, else an unused one, else any. */
  private int channel(Played note, Track track, long tick) throws InvalidMidiDataException {
    ToIntFunction<Integer> rank =
        each -> partOfChannel[each] == note.part() ? 0 : partOfChannel[each] < 0 ? 1 : 2;
    int channel =
        IntStream.range(0, 16)
            .filter(each -> freeFromS[each] <= note.time().startS() + 1e-6)
            .boxed()
            .min(Comparator.comparingInt(rank))
            .orElseThrow(() -> new InvalidMidiDataException(TOO_MANY));
    if (partOfChannel[channel] != note.part()) {
      MidiEvents.send(track, tick, ShortMessage.PROGRAM_CHANGE, channel, MidiEvents.VIOLIN, 0);
      // The registered parameter that sets the range of a bend.
      for (int[] control : new int[][] {{101, 0}, {100, 0}, {6, bendSemitones}, {38, 0}}) {
        MidiEvents.send(track, tick, ShortMessage.CONTROL_CHANGE, channel, control[0], control[1]);
      }
    }
    partOfChannel[channel] = note.part();
    freeFromS[channel] = note.time().endS();
    return channel;
  }
}
