package undula.hosts.annotator;

import java.io.IOException;
import java.io.OutputStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;
import undula.music.Pitch;
import undula.score.MidiEvents;

/** MIDI notes: a feature's first value is the pitch. Each transform has a channel. */
final class MidiDocument implements Document {
  // At MIDI's usual 120 to the minute, 960 ticks are a second.
  private static final int TICKS_PER_QUARTER = 480;
  private static final int VELOCITY = 100;

  private final OutputStream out;
  private final Sequence sequence;

  MidiDocument(OutputStream out) {
    this.out = out;
    try {
      sequence = new Sequence(Sequence.PPQ, TICKS_PER_QUARTER);
    } catch (InvalidMidiDataException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void add(Extraction from, int transform) {
    Track track = sequence.createTrack();
    boolean hertz = from.transforms.get(transform).output().unit().equals("Hz");
    for (Row row : from.rows.get(transform)) {
      double pitch = hertz ? 69 + Pitch.cents(row.values()[0]) / 100 : row.values()[0];
      int key = Double.isFinite(pitch) ? MidiEvents.key(pitch) : 60;
      long start = Math.round(2 * TICKS_PER_QUARTER * row.timeS());
      long end = Math.round(2 * TICKS_PER_QUARTER * row.endS());
      try {
        MidiEvents.note(track, MidiEvents.channel(transform), key, VELOCITY, start, end);
      } catch (InvalidMidiDataException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    MidiSystem.write(sequence, 1, out);
  }
}
