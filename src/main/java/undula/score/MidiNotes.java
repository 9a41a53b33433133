package undula.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Track;

/** Pairs the note-ons of a MIDI file with what ends them. Drums are left out. */
final class MidiNotes {
  /** A note, with the program that its channel had when it began, and the channel's bend. */
  record Played(
      int track,
      int channel,
      int key,
      int velocity,
      int program,
      PitchWheel wheel,
      long fromTick,
      long toTick) {
    private Played until(long tick) {
      return new Played(track, channel, key, velocity, program, wheel, fromTick, tick);
    }
  }

  private static final int PORT = 0x21;
  private static final int BANK_SELECT = 0;
  private static final int ALL_SOUND_OFF = 120;
  // The four mode messages after it end all notes too.
  private static final int ALL_NOTES_OFF = 123;

  private record Channel(int port, int number) {}

  /** The share of a channel that one track has. */
  private record Voice(int track, Channel channel) {}

  private record Event(long tick, Voice voice, ShortMessage message) {}

  private record SystemEvent(long tick, int port, SysexMessage message) {}

  /** The last note of one key. */
  private static final class KeyState {
    int index;
    boolean held;
    // Notes that a repeated note-on has ended, and whose own note-offs may still come.
    int unanswered;
  }

  private final List<Played> notes = new ArrayList<>();
  private final Map<Voice, Map<Integer, KeyState>> keys = new HashMap<>();
  private final Map<Voice, Integer> ownPrograms = new HashMap<>();
  private final Map<Channel, Integer> programs = new HashMap<>();
  // Of the voices that have notes.
  private final Map<Voice, PitchWheel> wheels = new HashMap<>();
  private final Map<Integer, DrumChannels> drumsByPort = new HashMap<>();

  private MidiNotes() {}

  /** In order of their starts. A note that nothing ends lasts to the end of its track. */
  static List<Played> of(Track[] tracks) {
    MidiNotes reader = new MidiNotes();
    List<Event> events = new ArrayList<>();
    List<SystemEvent> system = new ArrayList<>();
    merge(tracks, events, system);
    events.stream()
        .filter(MidiNotes::isNoteOn)
        .forEach(event -> reader.wheels.computeIfAbsent(event.voice, voice -> new PitchWheel()));
    int next = 0;
    for (Event event : events) {
      // A reset goes before the settings that other tracks make at the same time.
      for (; next < system.size() && system.get(next).tick <= event.tick; next++) {
        reader.drums(system.get(next).port).readSystemExclusive(system.get(next).message);
      }
      reader.read(event, tracks[event.voice.track].ticks());
    }
    return reader.notes.stream().filter(note -> note.toTick > note.fromTick).toList();
  }

  /** Puts the events of all tracks in order of time. */
  private static void merge(Track[] tracks, List<Event> events, List<SystemEvent> system) {
    for (int number = 0; number < tracks.length; number++) {
      Track track = tracks[number];
      int port = 0;
      for (int i = 0; i < track.size(); i++) {
        if (track.get(i).getMessage() instanceof MetaMessage meta) {
          port = meta.getType() == PORT && meta.getData().length == 1 ? meta.getData()[0] : port;
        } else if (track.get(i).getMessage() instanceof ShortMessage message) {
          Voice voice = new Voice(number, new Channel(port, message.getChannel()));
          events.add(new Event(track.get(i).getTick(), voice, message));
        } else if (track.get(i).getMessage() instanceof SysexMessage message) {
          system.add(new SystemEvent(track.get(i).getTick(), port, message));
        }
      }
    }
    events.sort(Comparator.comparingLong(Event::tick));
    system.sort(Comparator.comparingLong(SystemEvent::tick));
  }

  private static boolean isNoteOn(Event event) {
    return event.message.getCommand() == ShortMessage.NOTE_ON && event.message.getData2() > 0;
  }

  private void read(Event event, long trackEndTick) {
    int data = event.message.getData1();
    Channel channel = event.voice.channel;
    wheels.forEach(
        (voice, wheel) -> {
          if (reaches(event, voice)) {
            wheel.read(event.tick, event.message);
          }
        });
    switch (event.message.getCommand()) {
      case ShortMessage.NOTE_ON, ShortMessage.NOTE_OFF -> {
        if (!isNoteOn(event)) {
          release(event);
        } else if (!drums(channel.port).contains(channel.number)) {
          strike(event, trackEndTick);
        }
      }
      case ShortMessage.PROGRAM_CHANGE -> {
        ownPrograms.put(event.voice, data);
        programs.put(channel, data);
      }
      case ShortMessage.CONTROL_CHANGE -> {
        if (data == BANK_SELECT) {
          drums(channel.port).selectBank(channel.number, event.message.getData2());
        } else if (data == ALL_SOUND_OFF || data >= ALL_NOTES_OFF) {
          releaseAll(event);
        }
      }
      default -> {}
    }
  }

  private DrumChannels drums(int port) {
    return drumsByPort.computeIfAbsent(port, key -> new DrumChannels());
  }

  /**
   * Players' tracks often share a channel without meaning to, so a message reaches other tracks
   * only from one that has no notes there.
   */
  private boolean reaches(Event event, Voice voice) {
    return voice.channel.equals(event.voice.channel)
        && (voice.track == event.voice.track || !wheels.containsKey(event.voice));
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
            voice.track,
            voice.channel.number,
            key,
            velocity,
            program,
            Objects.requireNonNull(wheels.get(voice)),
            event.tick,
            trackEndTick));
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

  private void releaseAll(Event event) {
    keys.forEach(
        (voice, states) -> {
          if (reaches(event, voice)) {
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
