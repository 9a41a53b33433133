package undula.score;

import java.nio.charset.StandardCharsets;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** What every MIDI file that Undula writes is made of. */
public final class MidiEvents {
  public static final int DRUM_CHANNEL = 9;

  /** General MIDI's program, counted from 0. */
  public static final int VIOLIN = 40;

  private static final int TEMPO = 0x51;
  private static final int TRACK_NAME = 3;

  private MidiEvents() {}

  /** A sequence whose first track sets 60 to the minute, so that a beat is a second. */
  public static Sequence sequence(int ticksPerS) throws InvalidMidiDataException {
    Sequence sequence = new Sequence(Sequence.PPQ, ticksPerS);
    startTrack(sequence, TEMPO, new byte[] {0x0F, 0x42, 0x40});
    return sequence;
  }

  public static Track track(Sequence sequence, String name) throws InvalidMidiDataException {
    return startTrack(sequence, TRACK_NAME, name.getBytes(StandardCharsets.UTF_8));
  }

  private static Track startTrack(Sequence sequence, int metaType, byte[] data)
      throws InvalidMidiDataException {
    Track track = sequence.createTrack();
    track.add(new MidiEvent(new MetaMessage(metaType, data, data.length), 0));
    return track;
  }

  /** The channel of the track with this index, which is never that of the drums. */
  public static int channel(int index) {
    return index % 15 < DRUM_CHANNEL ? index % 15 : index % 15 + 1;
  }

  /** The nearest that MIDI has. */
  public static int key(double midi) {
    return (int) Math.max(0, Math.min(127, Math.round(midi)));
  }

  /** It lasts at least a tick. */
  public static void note(
      Track track, int channel, int key, int velocity, long startTick, long endTick)
      throws InvalidMidiDataException {
    send(track, startTick, ShortMessage.NOTE_ON, channel, key, velocity);
    send(track, Math.max(startTick + 1, endTick), ShortMessage.NOTE_OFF, channel, key, 0);
  }

  public static void send(Track track, long tick, int command, int channel, int first, int second)
      throws InvalidMidiDataException {
    track.add(new MidiEvent(new ShortMessage(command, channel, first, second), tick));
  }
}
