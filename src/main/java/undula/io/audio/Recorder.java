package undula.io.audio;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.function.IORunnable;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.FrameRecorder;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.bytedeco.javacv.Seekable;
import org.jspecify.annotations.Nullable;
import undula.io.files.Drafts;

/** Writes sound and film through JavaCV's recorder. The same input gives the same bytes. */
public final class Recorder implements AutoCloseable {
  private static final int AAC_BITS_PER_S = 96_000;

  // MP3 and AAC have these. Any other is resampled.
  private static final Set<Integer> USUAL_RATES_HZ =
      Set.of(16_000, 22_050, 24_000, 32_000, 44_100, 48_000);
  private static final int OTHER_RATE_HZ = 48_000;
  private static final int MOST_FLAC_CHANNELS = 8;

  // The recorder counts time in frames. With so many, each picture keeps its own time.
  private static final int TICKS_PER_S = 1000;
  private static final int BITS_PER_PIXEL_AND_S = 10;

  private final Sink sink;
  private final FFmpegFrameRecorder recorder;
  private final int givenRateHz;
  private @Nullable Java2DFrameConverter converter;
  private boolean clipped;

  private Recorder(SeekableByteChannel file, String format, int rateHz, int channels)
      throws IOException {
    sink = new Sink(file);
    givenRateHz = rateHz;
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      recorder = new FFmpegFrameRecorder(sink, channels);
    } catch (LinkageError e) {
      file.close();
      throw new IOException("FFmpeg's libraries could not be loaded: " + e.getMessage(), e);
    }
    recorder.setCloseOutputStream(false);
    recorder.setFormat(format);
    recorder.setSampleRate(rateHz);
    recorder.setOption("fflags", "+bitexact");
    Map<String, String> repeatable = Map.of("flags", "+bitexact", "threads", "1");
    repeatable.forEach(recorder::setAudioOption);
    repeatable.forEach(recorder::setVideoOption);
  }

  /** Mono in 16 bits, as WAV or FLAC, which every player opens. */
  public static Recorder lossless(SeekableByteChannel file, boolean flac, int rateHz)
      throws IOException {
    Recorder writer = new Recorder(file, flac ? "flac" : "wav", rateHz, 1);
    writer.recorder.setSampleFormat(avutil.AV_SAMPLE_FMT_S16);
    return writer.started();
  }

  /** FLAC in 24 bits, which keeps the samples of any usual recording. */
  public static Recorder flac24(SeekableByteChannel file, int rateHz, int channels)
      throws IOException {
    if (channels > MOST_FLAC_CHANNELS) {
      file.close();
      throw new IOException(
          "FLAC holds no more than " + MOST_FLAC_CHANNELS + " channels; write .wav");
    }
    Recorder writer = new Recorder(file, "flac", rateHz, channels);
    writer.recorder.setSampleFormat(avutil.AV_SAMPLE_FMT_S32);
    return writer.started();
  }

  /** WAV in 32-bit floats, which neither clips nor rounds. Beyond 4 GiB it becomes RF64. */
  public static Recorder floats(SeekableByteChannel file, int rateHz, int channels)
      throws IOException {
    Recorder writer = new Recorder(file, "wav", rateHz, channels);
    writer.recorder.setAudioCodec(avcodec.AV_CODEC_ID_PCM_F32LE);
    writer.recorder.setSampleFormat(avutil.AV_SAMPLE_FMT_FLT);
    writer.recorder.setOption("rf64", "auto");
    return writer.started();
  }

  /**
   * Writes the sound of a recording or a film as {@link #floats}, on the file's clock. There is
   * silence before the excerpt, and nothing after it.
   */
  public static void convert(Path recording, int track, Excerpt excerpt, Path draft)
      throws IOException {
    try (AudioReader reader = AudioReader.open(recording, track);
        Recorder writer = floats(Drafts.open(draft), reader.rateHz(), reader.channels())) {
      writer.addSilence(excerpt.firstSample(reader.rateHz()));
      reader.read(excerpt, writer::add);
      writer.finish();
    }
  }

  /** Mono MP3, which every browser plays. Its bit rate is constant, so seeking is exact. */
  public static Recorder mp3(SeekableByteChannel file, int rateHz, int bitsPerS)
      throws IOException {
    Recorder writer = new Recorder(file, "mp3", rateHz, 1);
    writer.recorder.setSampleRate(USUAL_RATES_HZ.contains(rateHz) ? rateHz : OTHER_RATE_HZ);
    writer.recorder.setAudioBitrate(bitsPerS);
    writer.recorder.setAudioOption("compression_level", "7");
    return writer.started();
  }

  /**
   * An MP4 film in H.264 and AAC.
   *
   * @param channels 0 for a silent film; the first two are kept
   */
  public static Recorder film(
      SeekableByteChannel file, int width, int height, int rateHz, int channels)
      throws IOException {
    Recorder writer = new Recorder(file, "mp4", rateHz, Math.min(2, channels));
    FFmpegFrameRecorder recorder = writer.recorder;
    recorder.setSampleRate(USUAL_RATES_HZ.contains(rateHz) ? rateHz : OTHER_RATE_HZ);
    recorder.setAudioCodec(avcodec.AV_CODEC_ID_AAC);
    recorder.setAudioBitrate(AAC_BITS_PER_S * Math.min(2, channels));
    recorder.setImageWidth(Math.max(16, width / 2 * 2));
    recorder.setImageHeight(Math.max(16, height / 2 * 2));
    recorder.setVideoCodecName("libopenh264");
    recorder.setVideoCodec(avcodec.AV_CODEC_ID_MPEG4);
    recorder.setFrameRate(TICKS_PER_S);
    recorder.setGopSize(60);
    recorder.setVideoBitrate(BITS_PER_PIXEL_AND_S * width * height + 1_000_000);
    return writer.started();
  }

  private Recorder started() throws IOException {
    try {
      run(recorder::start);
    } catch (IOException e) {
      close();
      throw e;
    }
    return this;
  }

  /** Takes the first {@code count} samples of each channel. */
  public void add(float[][] channels, int count) throws IOException {
    add(channels, 0, count);
  }

  /** Takes the samples of each channel from index {@code from} up to {@code to}. */
  public void add(float[][] channels, int from, int to) throws IOException {
    int width = recorder.getAudioChannels();
    // The MP3 encoder aborts the process on samples far beyond full scale.
    float peak = recorder.getAudioCodec() == avcodec.AV_CODEC_ID_PCM_F32LE ? Float.MAX_VALUE : 1;
    float[] interleaved = new float[width * (to - from)];
    for (int c = 0; c < width; c++) {
      for (int i = from; i < to; i++) {
        float sample = channels[c][i];
        clipped |= Math.abs(sample) > peak;
        interleaved[(i - from) * width + c] =
            Float.isNaN(sample) ? 0 : Math.max(-peak, Math.min(peak, sample));
      }
    }
    if (to > from) {
      run(() -> recorder.recordSamples(givenRateHz, width, FloatBuffer.wrap(interleaved)));
    }
  }

  /** Whether a sample was larger than the format holds. */
  public boolean hasClipped() {
    return clipped;
  }

  public void addSilence(long samples) throws IOException {
    float[][] second = new float[recorder.getAudioChannels()][givenRateHz];
    for (long left = samples; left > 0; left -= givenRateHz) {
      add(second, (int) Math.min(left, givenRateHz));
    }
  }

  /** Takes a picture of {@link BufferedImage#TYPE_3BYTE_BGR}, later than the last. */
  public void add(BufferedImage image, double timeS) throws IOException {
    Java2DFrameConverter frames = converter == null ? new Java2DFrameConverter() : converter;
    converter = frames;
    recorder.setFrameNumber(
        Math.max(recorder.getFrameNumber(), (int) Math.round(timeS * TICKS_PER_S)));
    run(() -> recorder.record(frames.convert(image)));
  }

  /** Ends the file. */
  public void finish() throws IOException {
    if (recorder.getAudioChannels() > 0 && recorder.getSampleRate() != givenRateHz) {
      // After resampling, the recorder fills its last frame with samples of the one before.
      addSilence(2L * 1152 * givenRateHz / recorder.getSampleRate());
    }
    run(recorder::stop);
  }

  private void run(IORunnable step) throws IOException {
    try {
      step.run();
    } catch (FrameRecorder.Exception e) {
      throw new IOException("encoding failed: " + e.getMessage(), e);
    }
    sink.check();
  }

  @Override
  public void close() throws IOException {
    try (sink) {
      recorder.release();
      if (converter != null) {
        converter.close();
      }
    }
  }

  /** Keeps a failure for later, since the recorder would print it and lose its cause. */
  private static final class Sink extends OutputStream implements Seekable {
    private final SeekableByteChannel file;
    private @Nullable IOException failure;

    Sink(SeekableByteChannel file) {
      this.file = file;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
      try {
        for (ByteBuffer left = ByteBuffer.wrap(bytes, from, count);
            failure == null && left.hasRemaining(); ) {
          file.write(left);
        }
      } catch (IOException e) {
        failure = e;
      }
    }

    @Override
    public void seek(long offset, int whence) {
      try {
        // FFmpeg's muxers seek only from the start.
        if (whence == 0) {
          file.position(offset);
        }
      } catch (IOException e) {
        failure = e;
      }
    }

    void check() throws IOException {
      if (failure != null) {
        throw failure;
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
