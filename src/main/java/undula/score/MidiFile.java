package undula.score;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;
import undula.io.files.TextFile;
import undula.score.Instrumentation.Declared;
import undula.score.MidiNotes.Played;

/**
 * A standard MIDI file as a score. Each track is a part; in a lone track, each channel, but for a
 * guitar's strings. Places are in quarter notes.
 */
final class MidiFile {
  private static final int FORMAT_BYTE = 9;
  private static final int TRACK_COUNT_BYTE = 10;
  private static final int TRACK_NAME = 3;
  private static final int INSTRUMENT_NAME = 4;
  private static final int CHANNEL_PREFIX = 0x20;
  private static final int TEMPO = 0x51;
  private static final int METRE = 0x58;
  private static final int KEY = 0x59;
  private static final int WHOLE_TRACK = -1;

  private record Metre(double beatQuarters, int beats) {}

  private record Key(int fifths, boolean minor) {}

  private final boolean inSeconds;
  private final double ticksPerQuarter;
  private final List<Played> played;
  private final Map<Integer, String> trackNames = new HashMap<>();
  // By track and channel.
  private final Map<List<Integer>, String> instrumentNames = new HashMap<>();
  private final Map<Double, Double> tempi = new HashMap<>();
  private final TreeMap<Double, Metre> metres = new TreeMap<>(Map.of(0.0, new Metre(1, 4)));
  private final TreeMap<Double, Key> keys = new TreeMap<>(Map.of(0.0, new Key(0, false)));
  private final NavigableMap<Double, Integer> barAt = new TreeMap<>();
  private final TempoMap tempo;

  private MidiFile(Sequence sequence) {
    inSeconds = sequence.getDivisionType() != Sequence.PPQ;
    // With SMPTE time a quarter note is taken as half a second, whatever the tempo.
    ticksPerQuarter = sequence.getResolution() * (inSeconds ? sequence.getDivisionType() / 2.0 : 1);
    Track[] tracks = sequence.getTracks();
    played = MidiNotes.of(tracks);
    for (int track = 0; track < tracks.length; track++) {
      readMetaEvents(track, tracks[track]);
    }
    tempo = new TempoMap(tempi);
  }

  static Score score(byte[] bytes) {
    if (bytes.length > FORMAT_BYTE && bytes[FORMAT_BYTE] == 2) {
      throw new IllegalArgumentException(
          "MIDI type 2 holds several pieces; save it as type 0 or 1");
    }
    try {
      Sequence sequence =
          MidiSystem.getSequence(new ByteArrayInputStream(RunningStatus.expanded(bytes)));
      if (sequence.getResolution() <= 0
          || sequence.getTracks().length < ByteBuffer.wrap(bytes).getShort(TRACK_COUNT_BYTE)) {
        throw new InvalidMidiDataException();
      }
      return new MidiFile(sequence).score();
    } catch (InvalidMidiDataException
        | IOException
        | BufferUnderflowException
        | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("a damaged or cut-off MIDI file", e);
    }
  }

  private void readMetaEvents(int number, Track track) {
    int channel = WHOLE_TRACK;
    for (int i = 0; i < track.size(); i++) {
      if (!(track.get(i).getMessage() instanceof MetaMessage meta)) {
        channel = WHOLE_TRACK;
        continue;
      }
      byte[] data = meta.getData();
      switch (meta.getType()) {
        case CHANNEL_PREFIX -> channel = data.length == 1 ? data[0] : WHOLE_TRACK;
        case TRACK_NAME -> trackNames.putIfAbsent(number, text(data));
        case INSTRUMENT_NAME -> instrumentNames.putIfAbsent(List.of(number, channel), text(data));
        default -> readTiming(meta.getType(), data, track.get(i).getTick() / ticksPerQuarter);
      }
    }
  }

  private static String text(byte[] data) {
    return ScoreFile.tidy(TextFile.decode(data));
  }

  private void readTiming(int type, byte[] data, double place) {
    if (type == TEMPO && data.length == 3 && !inSeconds) {
      tempi.put(place, 60e6 / new BigInteger(1, data).intValue());
    } else if (type == METRE && data.length >= 2 && data[0] > 0 && data[1] >= 0 && data[1] < 8) {
      metres.put(place, new Metre(4.0 / (1 << data[1]), data[0]));
    } else if (type == KEY && data.length == 2) {
      keys.put(place, new Key(data[0], data[1] == 1));
    }
  }

  private Score score() {
    List<Bar> bars = bars();
    boolean byTrack = played.stream().mapToInt(Played::track).distinct().count() > 1;
    Function<Played, Integer> owner = byTrack ? Played::track : Played::channel;
    Map<Integer, List<Played>> separate =
        played.stream().collect(Collectors.groupingBy(owner, TreeMap::new, Collectors.toList()));
    List<List<Played>> parts =
        GuitarStrings.joined(separate.values(), track -> trackNames.getOrDefault(track, ""));
    List<Declared> instruments = new ArrayList<>();
    List<ScoreNote> notes = new ArrayList<>();
    for (List<Played> part : parts) {
      part.forEach(note -> notes.addAll(notes(note, instruments.size())));
      instruments.add(declared(part, byTrack, parts.size() == 1));
    }
    return new Score(instruments.stream().map(Declared::partName).toList(), notes, bars)
        .withFixedPitch(Instrumentation.fixedPitchParts(instruments, notes));
  }

  /** A bend from one held pitch to another is a slur. */
  private List<ScoreNote> notes(Played key, int part) {
    double lengthS = timeS(key.toTick()) - timeS(key.fromTick());
    List<ScoreNote> notes = new ArrayList<>();
    for (HeldPitches.Held held : HeldPitches.of(key, lengthS)) {
      double from = held.fromTick() / ticksPerQuarter;
      Map.Entry<Double, Integer> bar = at(barAt, from);
      notes.add(
          new ScoreNote(
              part,
              held.midi(),
              timeS(held.fromTick()),
              timeS(held.toTick()),
              bar.getValue(),
              1 + (from - bar.getKey()) / at(metres, from).getValue().beatQuarters,
              key.velocity(),
              held.toTick() < key.toTick() ? Set.of(ScoreNote.Mark.SLURRED) : Set.of()));
    }
    return notes;
  }

  private double timeS(long tick) {
    return tempo.timeS(tick / ticksPerQuarter);
  }

  /** Also enters the index of each bar by its place. A change of metre starts a bar. */
  private List<Bar> bars() {
    double end = played.stream().mapToLong(Played::toTick).max().orElse(1) / ticksPerQuarter;
    List<Bar> bars = new ArrayList<>();
    for (double place = 0; place < end; ) {
      Metre metre = at(metres, place).getValue();
      double next =
          Math.min(
              place + metre.beats * metre.beatQuarters,
              Objects.requireNonNullElse(metres.higherKey(place), Double.MAX_VALUE));
      Key key = at(keys, place).getValue();
      barAt.put(place, bars.size());
      String number = "" + (bars.size() + 1);
      bars.add(new Bar(number, tempo.timeS(place), tempo.timeS(next), key.fifths, key.minor));
      ScoreFile.checkBars(bars.size());
      place = next;
    }
    return bars;
  }

  /** The first track's name is the title of the piece, unless the others are parts like it. */
  private Declared declared(List<Played> part, boolean byTrack, boolean alone) {
    int track = part.get(0).track();
    String ofTrack =
        byTrack || alone ? instrumentNames.getOrDefault(List.of(track, WHOLE_TRACK), "") : "";
    String instrument =
        instrumentNames.getOrDefault(List.of(track, part.get(0).channel()), ofTrack);
    String title = trackNames.getOrDefault(track, "");
    String name = byTrack || (alone && track > 0) ? title : "";
    // The title of a piece for one player often names the instrument.
    String declared = instrument.isEmpty() && alone ? title : instrument;
    Map<Integer, Long> notesByProgram =
        part.stream()
            .collect(Collectors.groupingBy(Played::program, TreeMap::new, Collectors.counting()));
    int program = Collections.max(notesByProgram.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new Declared(name.isEmpty() ? instrument : name, "", declared, program);
  }

  private static <T> Map.Entry<Double, T> at(NavigableMap<Double, T> changes, double place) {
    return Objects.requireNonNull(changes.floorEntry(place));
  }
}
