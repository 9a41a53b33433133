package undula.io.audio;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.InputLimits;
import undula.signal.ChannelMixer;
import undula.signal.Chunk;
import undula.signal.Intake;
import undula.signal.Resampler;
import undula.signal.Spool;

/** Decodes a recording, or a video's sound, block by block. */
public final class AudioReader implements AutoCloseable {
  // Time stamps jitter by less than this. A longer hole is filled, so later times stay right.
  private static final double LEAST_HOLE_S = 0.05;
  private final Path file;
  private final int stream;
  private final Optional<String> trackWarning;
  private Container container;
  private final AVFrame planar;
  private final SwrContext converter;
  private final AVFrame first;
  private final int rateHz;
  private final int channels;
  private float[][] block;
  private long samples;

  /** Takes the first {@code count} samples of each channel; the arrays are then used again. */
  public interface Sink {
    void accept(float[][] channels, int count) throws IOException;
  }

  private AudioReader(Path file, int track, Container container) throws BadFile {
    this.file = file;
    this.container = container;
    int[] streams = container.audioStreams();
    if (track > streams.length && streams.length > 0) {
      throw new BadFile(file, "it has no audio track " + track + ", only " + streams.length);
    }
    AudioTrack chosen =
        track == 0 && streams.length > 1
            ? AudioTrack.firstWithSound(file, streams.length, Excerpt.WHOLE)
            : new AudioTrack(Math.max(1, track), Optional.empty());
    trackWarning = chosen.warning();
    stream = streams.length == 0 ? -1 : streams[chosen.number() - 1];
    AVFrame frame = container.select(stream).isEmpty() ? null : container.next();
    if (frame == null) {
      throw new BadFile(file, "it holds no sound");
    }
    first = frame;
    rateHz = first.sample_rate();
    channels = first.ch_layout().nb_channels();
    InputLimits.checkFormat(rateHz, channels);
    InputLimits.checkLength(container.statedDurationS());
    block = new float[channels][4096];
    planar = avutil.av_frame_alloc();
    converter = swresample.swr_alloc();
  }

  /** Opens the first track that has sound. */
  public static AudioReader open(Path file) throws BadFile {
    return open(file, 0);
  }

  /** Opens a track, counted from 1; for 0, the first that has sound. */
  public static AudioReader open(Path file, int track) throws BadFile {
    return Container.open(file, container -> new AudioReader(file, track, container));
  }

  /** Reads a whole recording, with its channels mixed, and returns its length in seconds. */
  public static double spool(Path file, int track, Spool spool) throws IOException {
    try (AudioReader reader = open(file, track);
        Intake<Chunk> intake =
            new Intake<>(reader.rateHz(), reader.channels(), 0, Function.identity(), spool::add)) {
      reader.read((channels, count) -> intake.push(channels, 0, count));
      intake.finish();
      return intake.durationS();
    }
  }

  /** A whole sound in memory. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Mono(float[] samples, int rateHz, List<String> warnings) {
    public float[] at(int otherHz) {
      return otherHz == rateHz
          ? samples
          : new Resampler(rateHz, otherHz)
              .resample(samples, 0, 0, (int) ((long) samples.length * otherHz / rateHz));
    }
  }

  /** Reads the start of a recording, with its channels mixed. */
  public static Mono mono(Path file, double longestS) throws IOException {
    try (AudioReader reader = open(file)) {
      List<float[]> blocks = new ArrayList<>();
      ChannelMixer mixer =
          new ChannelMixer(
              reader.rateHz,
              reader.channels,
              0,
              (samples, count) -> blocks.add(Arrays.copyOf(samples, count)));
      List<String> warnings =
          reader.read(
              (channels, count) ->
                  mixer.push(channels, 0, reader.samples < longestS * reader.rateHz ? count : 0));
      mixer.flush();
      FloatBuffer all = FloatBuffer.allocate(blocks.stream().mapToInt(block -> block.length).sum());
      blocks.forEach(all::put);
      return new Mono(all.array(), reader.rateHz, warnings);
    }
  }

  public int rateHz() {
    return rateHz;
  }

  public int channels() {
    return channels;
  }

  /** For showing progress; NaN if unknown. */
  public double roughDurationS() {
    return container.roughDurationS();
  }

  /** Decodes it all, and returns the warnings. */
  public List<String> read(Sink sink) throws IOException {
    return read(Excerpt.WHOLE, sink);
  }

  /** Decodes an excerpt, as the file plays it, and returns the warnings about that. */
  public List<String> read(Excerpt excerpt, Sink sink) throws IOException {
    return Stream.concat(trackWarning.stream(), readWhile(excerpt, sink, () -> true).stream())
        .toList();
  }

  List<String> readWhile(Excerpt excerpt, Sink sink, BooleanSupplier wanted) throws IOException {
    long from = excerpt.firstSample(rateHz);
    long to = excerpt.endSample(rateHz);
    double missingS = 0;
    for (AVFrame frame = before(excerpt.startS()); frame != null; frame = container.next()) {
      long hole = holeBefore(frame);
      if (samples > 0) {
        missingS +=
            Math.max(0, Math.min(to, samples + hole) - Math.max(from, samples)) / (double) rateHz;
      }
      for (long left = hole; left > 0; left -= block[0].length) {
        Arrays.stream(block).forEach(channel -> Arrays.fill(channel, 0));
        pass((int) Math.min(left, block[0].length), from, to, sink);
      }
      convert(frame);
      pass(planar.nb_samples(), from, to, sink);
      if (samples >= to || !wanted.getAsBoolean()) {
        return damage(missingS);
      }
      if (samples < from) {
        container.forgetDamage();
      }
    }
    double seconds = (double) samples / rateHz;
    if (from > 0 && samples <= from) {
      throw new BadFile(file, excerpt.lateStart("it", seconds));
    }
    Optional<String> cut = Truncation.warning(file, container, seconds);
    return cut.isPresent() ? List.of(cut.get()) : damage(missingS);
  }

  private List<String> damage(double missingS) {
    if (missingS > Truncation.LEAST_SHORTFALL_S) {
      return List.of(
          Decimals.format(missingS, 2) + " s are missing within the sound, and count as silence");
    }
    return container.damaged()
        ? List.of("parts of the file are damaged, and were left out")
        : List.of();
  }

  /** The frame to go on from, which is the first unless seeking is exact. */
  private AVFrame before(double timeS) throws BadFile {
    Optional<AudioSeek> seek = AudioSeek.before(file, stream, timeS, holeBefore(first));
    if (seek.isEmpty()) {
      return first;
    }
    container.close();
    container = seek.get().container();
    samples = seek.get().sample();
    return seek.get().frame();
  }

  /** How many samples are missing before the next frame. */
  private long holeBefore(AVFrame frame) {
    double holeS = container.timeS(frame) - (double) samples / rateHz;
    // A film's first time stamp ties its sound to the picture, and has no jitter to allow for.
    double leastS = samples == 0 && container.videoStream() >= 0 ? 0 : LEAST_HOLE_S;
    return holeS > leastS && container.timeS(frame) < InputLimits.LONGEST_S
        ? Math.round(holeS * rateHz)
        : 0;
  }

  /** Hands on those of the block's samples that lie from one number up to another. */
  private void pass(int count, long from, long to, Sink sink) throws IOException {
    int skipped = (int) Math.max(0, Math.min(count, from - samples));
    int end = (int) Math.max(0, Math.min(count, to - samples));
    if (end > skipped) {
      for (int c = 0; skipped > 0 && c < channels; c++) {
        System.arraycopy(block[c], skipped, block[c], 0, end - skipped);
      }
      sink.accept(block, end - skipped);
    }
    samples += count;
  }

  /** To floats in the first frame's format, which joined files may change midway. */
  private void convert(AVFrame frame) throws BadFile {
    if (frame.ch_layout().order() == avutil.AV_CHANNEL_ORDER_UNSPEC) {
      avutil.av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
    }
    if (!tryConvert(frame)) {
      swresample.swr_close(converter);
      if (!tryConvert(frame)) {
        throw new BadFile(file, "its samples cannot be converted");
      }
    }
    int count = planar.nb_samples();
    if (count > block[0].length) {
      block = new float[channels][count];
    }
    for (int c = 0; c < channels && count > 0; c++) {
      new FloatPointer(planar.extended_data(c)).get(block[c], 0, count);
    }
  }

  private boolean tryConvert(AVFrame frame) {
    avutil.av_frame_unref(planar);
    planar.format(avutil.AV_SAMPLE_FMT_FLTP).sample_rate(rateHz);
    if (frame.ch_layout().nb_channels() == channels) {
      avutil.av_channel_layout_copy(planar.ch_layout(), frame.ch_layout());
    } else {
      avutil.av_channel_layout_default(planar.ch_layout(), channels);
    }
    return swresample.swr_convert_frame(converter, planar, frame) >= 0;
  }

  @Override
  public void close() {
    swresample.swr_free(converter);
    avutil.av_frame_free(planar);
    container.close();
  }
}
