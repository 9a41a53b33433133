package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Pairs the note-ons of a MIDI file with what ends them. Drums are left out. */
final class MidiNotes {
  /** A note, with the program that its channel had when it began. */
  record Played(
      int track, int channel, int key, int velocity, int program, long fromTick, long toTick) {
    private Played until(long tick) {
      return new Played(track, channel, key, velocity, program, fromTick, tick);
    }
  }

  private static final int PORT = 0x21;
  private static final int BANK_SELECT = 0;
  private static final int ALL_SOUND_OFF = 120;
  // The four mode messages after it end all notes too.
  private static final int ALL_NOTES_OFF = 123;
  private static final int DRUM_CHANNEL = 9;
  // With these banks, General MIDI 2 puts drums on any channel, or none on the usual one.
  private static final int DRUM_BANK = 120;
  private static final int MELODY_BANK = 121;

  private record Channel(int port, int number) {}

  /** The share of a channel that one track has. */
  private record Voice(int track, Channel channel) {}

  private record Event(long tick, Voice voice, ShortMessage message) {}

  /** The last note of one key. */
  private static final class KeyState {
    int index;
    boolean held;
    // Notes that a repeated note-on has ended, and whose own note-offs may still come.
    int unanswered;
  }

  private final List<Played> notes = new ArrayList<>();
  private final Map<Voice, Map<Integer, KeyState>> keys = new HashMap<>();
  private final Set<Voice> withNotes = new HashSet<>();
  private final Map<Voice, Integer> ownPrograms = new HashMap<>();
  private final Map<Channel, Integer> programs = new HashMap<>();
  private final Map<Channel, Integer> banks = new HashMap<>();

  private MidiNotes() {}

  /** In order of their starts. A note that nothing ends lasts to the end of its track. */
  static List<Played> of(Track[] tracks) {
    MidiNotes reader = new MidiNotes();
    List<Event> events = merged(tracks);
    events.stream().filter(MidiNotes::isNoteOn).forEach(event -> reader.withNotes.add(event.voice));
    events.forEach(event -> reader.read(event, tracks[event.voice.track].ticks()));
    return reader.notes.stream().filter(note -> note.toTick > note.fromTick).toList();
  }

  private static List<Event> merged(Track[] tracks) {
    List<Event> events = new ArrayList<>();
    for (int number = 0; number < tracks.length; number++) {
      Track track = tracks[number];
      int port = 0;
      for (int i = 0; i < track.size(); i++) {
        if (track.get(i).getMessage() instanceof MetaMessage meta) {
          port = meta.getType() == PORT && meta.getData().length == 1 ? meta.getData()[0] : port;
        } else if (track.get(i).getMessage() instanceof ShortMessage message) {
          Voice voice = new Voice(number, new Channel(port, message.getChannel()));
          events.add(new Event(track.get(i).getTick(), voice, message));
        }
      }
    }
    events.sort(Comparator.comparingLong(Event::tick));
    return events;
  }

  private static boolean isNoteOn(Event event) {
    return event.message.getCommand() == ShortMessage.NOTE_ON && event.message.getData2() > 0;
  }

  private void read(Event event, long trackEndTick) {
    int data = event.message.getData1();
    switch (event.message.getCommand()) {
      case ShortMessage.NOTE_ON, ShortMessage.NOTE_OFF -> {
        if (!isNoteOn(event)) {
          release(event);
        } else if (!isDrums(event.voice.channel)) {
          strike(event, trackEndTick);
        }
      }
      case ShortMessage.PROGRAM_CHANGE -> {
        ownPrograms.put(event.voice, data);
        programs.put(event.voice.channel, data);
      }
      case ShortMessage.CONTROL_CHANGE -> {
        if (data == BANK_SELECT) {
          banks.put(event.voice.channel, event.message.getData2());
        } else if (data == ALL_SOUND_OFF || data >= ALL_NOTES_OFF) {
          releaseAll(event);
        }
      }
      default -> {}
    }
  }

  private boolean isDrums(Channel channel) {
    int bank = banks.getOrDefault(channel, 0);
    return bank == DRUM_BANK || (channel.number == DRUM_CHANNEL && bank != MELODY_BANK);
  }

  private void strike(Event event, long trackEndTick) {
    Voice voice = event.voice;
    int key = event.message.getData1();
    KeyState state =
        keys.computeIfAbsent(voice, each -> new HashMap<>())
            .computeIfAbsent(key, each -> new KeyState());
    state.unanswered = state.held ? state.unanswered + 1 : 0;
    if (state.held) {
      end(state, event.tick);
    }
    state.held = true;
    state.index = notes.size();
    int program = ownPrograms.getOrDefault(voice, programs.getOrDefault(voice.channel, 0));
    int velocity = event.message.getData2();
    notes.add(
        new Played(
            voice.track, voice.channel.number, key, velocity, program, event.tick, trackEndTick));
  }

  /**
   * In legato a key is struck again just before its note-off. So of the note-offs that follow a
   * repeated note-on, the last one ends the new note.
   */
  private void release(Event event) {
    KeyState state = keys.getOrDefault(event.voice, Map.of()).get(event.message.getData1());
    if (state == null) {
      return;
    }
    boolean ofEarlierNote = state.unanswered > 0 && notes.get(state.index).fromTick == event.tick;
    if (state.held && ofEarlierNote) {
      state.unanswered--;
    } else if (state.held) {
      end(state, event.tick);
    } else if (state.unanswered > 0) {
      state.unanswered--;
      end(state, event.tick);
    }
  }

  /**
   * Players' tracks often share a channel without meaning to, so the message reaches other tracks
   * only from one that has no notes there.
   */
  private void releaseAll(Event event) {
    keys.forEach(
        (voice, states) -> {
          if (withNotes.contains(event.voice)
              ? voice.equals(event.voice)
              : voice.channel.equals(event.voice.channel)) {
            for (KeyState state : states.values()) {
              state.unanswered = 0;
              if (state.held && notes.get(state.index).fromTick < event.tick) {
                end(state, event.tick);
              }
            }
          }
        });
  }

  private void end(KeyState state, long tick) {
    notes.set(state.index, notes.get(state.index).until(tick));
    state.held = false;
  }
}
