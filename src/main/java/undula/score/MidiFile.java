package undula.score;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import undula.media.Text;

/** A standard MIDI file as a score. Each track is a part; in a lone track, each channel. */
final class MidiFile {
  private static final int DRUM_CHANNEL = 9;
  private static final int TRACK_NAME = 3;
  private static final int TEMPO = 0x51;
  private static final int METRE = 0x58;
  private static final int KEY = 0x59;

  /** Places are in quarter notes. */
  private record Played(int track, int channel, int key, int velocity, double from, double to) {}

  private record Metre(double beatQuarters, int beats) {}

  private record Key(int fifths, boolean minor) {}

  private final boolean inSeconds;
  private final double ticksPerQuarter;
  private final List<Played> played = new ArrayList<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<Integer, Integer> programs = new HashMap<>();
  private final Map<Double, Double> tempi = new HashMap<>();
  private final TreeMap<Double, Metre> metres = new TreeMap<>(Map.of(0.0, new Metre(1, 4)));
  private final TreeMap<Double, Key> keys = new TreeMap<>(Map.of(0.0, new Key(0, false)));

  private MidiFile(Sequence sequence) {
    inSeconds = sequence.getDivisionType() != Sequence.PPQ;
    ticksPerQuarter = sequence.getResolution() * (inSeconds ? sequence.getDivisionType() / 2.0 : 1);
    Track[] tracks = sequence.getTracks();
    for (int track = 0; track < tracks.length; track++) {
      read(track, tracks[track]);
    }
  }

  static Score score(byte[] bytes) {
    if (bytes.length > 9 && bytes[9] == 2) {
      throw new IllegalArgumentException(
          "MIDI type 2 holds several pieces; save it as type 0 or 1");
    }
    try {
      Sequence sequence = MidiSystem.getSequence(new ByteArrayInputStream(bytes));
      if (sequence.getResolution() <= 0
          || sequence.getTracks().length < ByteBuffer.wrap(bytes).getShort(10)) {
        throw new InvalidMidiDataException();
      }
      return new MidiFile(sequence).score();
    } catch (InvalidMidiDataException | IOException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("a damaged or cut-off MIDI file", e);
    }
  }

  private void read(int number, Track track) {
    Map<Integer, Deque<Played>> held = new TreeMap<>();
    for (int i = 0; i < track.size(); i++) {
      MidiEvent event = track.get(i);
      double place = event.getTick() / ticksPerQuarter;
      if (event.getMessage() instanceof MetaMessage meta) {
        readMeta(number, place, meta);
      } else if (event.getMessage() instanceof ShortMessage message
          && message.getChannel() != DRUM_CHANNEL) {
        boolean on = message.getCommand() == ShortMessage.NOTE_ON;
        Deque<Played> same =
            held.computeIfAbsent(
                message.getChannel() << 8 | message.getData1(), key -> new ArrayDeque<>());
        if (message.getCommand() == ShortMessage.PROGRAM_CHANGE) {
          programs.putIfAbsent(message.getChannel(), message.getData1());
        } else if (on && message.getData2() > 0) {
          same.add(
              new Played(
                  number,
                  message.getChannel(),
                  message.getData1(),
                  message.getData2(),
                  place,
                  place));
        } else if ((on || message.getCommand() == ShortMessage.NOTE_OFF) && !same.isEmpty()) {
          end(same.remove(), place);
        }
      }
    }
    held.values().forEach(same -> same.forEach(note -> end(note, track.ticks() / ticksPerQuarter)));
  }

  private void end(Played note, double place) {
    if (place > note.from) {
      played.add(new Played(note.track, note.channel, note.key, note.velocity, note.from, place));
    }
  }

  private void readMeta(int track, double place, MetaMessage meta) {
    byte[] data = meta.getData();
    if (meta.getType() == TRACK_NAME) {
      names.putIfAbsent(track, ScoreFile.tidy(Text.decodeBytewise(data)));
    } else if (meta.getType() == TEMPO && data.length == 3 && !inSeconds) {
      tempi.put(place, 60e6 / new BigInteger(1, data).intValue());
    } else if (meta.getType() == METRE
        && data.length >= 2
        && data[0] > 0
        && data[1] >= 0
        && data[1] < 8) {
      metres.put(place, new Metre(4.0 / (1 << data[1]), data[0]));
    } else if (meta.getType() == KEY && data.length == 2) {
      keys.put(place, new Key(data[0], data[1] == 1));
    }
  }

  private Score score() {
    TempoMap tempo = new TempoMap(tempi);
    double end = played.stream().mapToDouble(Played::to).max().orElse(1);
    List<Bar> bars = new ArrayList<>();
    TreeMap<Double, Integer> barAt = new TreeMap<>();
    for (double place = 0; place < end; ) {
      Metre metre = at(metres, place).getValue();
      Double change = metres.higherKey(place);
      double next =
          Math.min(
              place + metre.beats * metre.beatQuarters, change == null ? Double.MAX_VALUE : change);
      Key key = at(keys, place).getValue();
      barAt.put(place, bars.size());
      bars.add(
          new Bar(
              "" + (bars.size() + 1),
              tempo.timeS(place),
              tempo.timeS(next),
              key.fifths,
              key.minor));
      ScoreFile.checkBars(bars.size());
      place = next;
    }
    boolean byTrack = played.stream().mapToInt(Played::track).distinct().count() > 1;
    ToIntFunction<Played> owner = byTrack ? Played::track : Played::channel;
    List<Integer> owners = played.stream().mapToInt(owner).distinct().sorted().boxed().toList();
    List<ScoreNote> notes = new ArrayList<>();
    for (Played note : played) {
      Map.Entry<Double, Integer> bar = at(barAt, note.from);
      double beat = 1 + (note.from - bar.getKey()) / at(metres, note.from).getValue().beatQuarters;
      notes.add(
          new ScoreNote(
              owners.indexOf(owner.applyAsInt(note)),
              note.key,
              tempo.timeS(note.from),
              tempo.timeS(note.to),
              bar.getValue(),
              beat,
              note.velocity,
              Set.of()));
    }
    // The first track's name is the title of the piece, unless the others are parts like it.
    List<String> partNames =
        owners.stream()
            .map(
                each ->
                    byTrack
                        ? names.getOrDefault(each, "")
                        : owners.size() == 1 && played.get(0).track > 0
                            ? names.getOrDefault(played.get(0).track, "")
                            : "")
            .toList();
    List<Instrumentation.Declared> instruments = new ArrayList<>();
    for (int each : owners) {
      int channel =
          played.stream()
              .filter(note -> owner.applyAsInt(note) == each)
              .findFirst()
              .orElseThrow()
              .channel;
      instruments.add(
          new Instrumentation.Declared(
              partNames.get(instruments.size()), "", "", programs.getOrDefault(channel, 0)));
    }
    return new Score(partNames, notes, bars)
        .withFixedPitch(Instrumentation.fixedPitchParts(instruments, notes));
  }

  private static <T> Map.Entry<Double, T> at(NavigableMap<Double, T> changes, double place) {
    return Objects.requireNonNull(changes.floorEntry(place));
  }
}
