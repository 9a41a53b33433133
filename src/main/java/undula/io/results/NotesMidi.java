package undula.io.results;

import java.io.IOException;
import java.io.OutputStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import undula.music.Analysis;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.present.text.PartNames;
import undula.score.MidiEvents;

/** The notes that were found, as MIDI: a track for each player, at the times of the recording. */
public final class NotesMidi {
  // Notation programs divide a beat by powers of two and by three.
  private static final int TICKS_PER_S = 960;
  private static final int VELOCITY = 90;
  private static final int PIANO = 0;

  private NotesMidi() {}

  /** A file without notes is no score. */
  public static boolean hasNotes(Analysis analysis) {
    return PartNames.leading(analysis).stream().anyMatch(part -> !part.pitchedNotes().isEmpty());
  }

  public static void write(Analysis analysis, OutputStream out) throws IOException {
    // In the recording's own tuning, so that a sharp orchestra's notes do not straddle two keys.
    double a4Cents = Pitch.cents(analysis.tuningHz().orElse(analysis.settings().get(Pitch.A4)));
    try {
      Sequence sequence = MidiEvents.sequence(TICKS_PER_S);
      for (Part part : PartNames.leading(analysis)) {
        Track track = MidiEvents.track(sequence, PartNames.of(analysis, part));
        int channel = MidiEvents.channel(part.number() - 1);
        int program = part.hasFixedPitch() ? PIANO : MidiEvents.VIOLIN;
        MidiEvents.send(track, 0, ShortMessage.PROGRAM_CHANGE, channel, program, 0);
        for (Note note : part.pitchedNotes()) {
          int key = MidiEvents.key(69 + (note.pitchCents() - a4Cents) / 100);
          MidiEvents.note(
              track,
              channel,
              key,
              VELOCITY,
              Math.round(TICKS_PER_S * note.time().startS()),
              Math.round(TICKS_PER_S * note.time().endS()));
        }
      }
      MidiSystem.write(sequence, 1, out);
    } catch (InvalidMidiDataException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
