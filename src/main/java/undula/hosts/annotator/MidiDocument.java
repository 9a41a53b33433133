package undula.hosts.annotator;

import java.io.IOException;
import java.io.OutputStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import undula.music.Pitch;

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
    // Channel 10 would sound as drums.
    int channel = transform % 15 < 9 ? transform % 15 : transform % 15 + 1;
    for (Row row : from.rows.get(transform)) {
      double pitch = hertz ? 69 + Pitch.cents(row.values()[0]) / 100 : row.values()[0];
      int key = Double.isFinite(pitch) ? (int) Math.max(0, Math.min(127, Math.round(pitch))) : 60;
      long start = Math.round(2 * TICKS_PER_QUARTER * row.timeS());
      long end = Math.max(start + 1, Math.round(2 * TICKS_PER_QUARTER * row.endS()));
      try {
        track.add(
            new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, channel, key, VELOCITY), start));
        track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, channel, key, 0), end));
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
