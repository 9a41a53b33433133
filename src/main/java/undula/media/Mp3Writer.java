package undula.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import undula.dsp.ChannelMixer;

/** Writes mono MP3, which every browser plays. Its bit rate is constant, so seeking is exact. */
public final class Mp3Writer implements AutoCloseable {
  private static final int RATE_HZ = 32_000;

  private final Muxer muxer = new Muxer("mp3");
  private final AVFrame given = avutil.av_frame_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private final SwrContext resampler = swresample.swr_alloc();
  private int frameSamples;
  private long samples;

  private Mp3Writer() throws IOException {}

  /**
   * Encodes an excerpt of a recording, at the file's speed.
   *
   * @param channel counted from 1, or 0 for all of them mixed
   */
  public static void convert(
      Path recording, Excerpt excerpt, int channel, int bitsPerS, Path target) throws IOException {
    try (AudioReader reader = AudioReader.open(recording);
        Mp3Writer writer = new Mp3Writer()) {
      writer.open(target, bitsPerS);
      ChannelMixer mixer =
          new ChannelMixer(
              reader.rateHz(),
              reader.channels(),
              channel,
              (block, count) -> writer.add(block, count, reader.rateHz()));
      reader.read(excerpt, (channels, count) -> mixer.push(channels, 0, count));
      mixer.flush();
      writer.encode(true);
      writer.muxer.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void open(Path file, int bitsPerS) throws IOException {
    AVCodec encoder = avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_MP3);
    AVCodecContext codec =
        avcodec
            .avcodec_alloc_context3(encoder)
            .sample_rate(RATE_HZ)
            .sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
            .bit_rate(bitsPerS)
            .compression_level(7)
            .time_base(avutil.av_make_q(1, RATE_HZ));
    avutil.av_channel_layout_default(codec.ch_layout(), 1);
    Muxer.check(muxer.add(codec, encoder));
    frameSamples = codec.frame_size();
    allocate(frame, RATE_HZ, frameSamples);
    muxer.start(file);
  }

  private static void allocate(AVFrame empty, int rateHz, int count) throws IOException {
    avutil.av_frame_unref(empty);
    avutil.av_channel_layout_default(empty.ch_layout(), 1);
    Muxer.check(
        avutil.av_frame_get_buffer(
            empty.format(avutil.AV_SAMPLE_FMT_FLTP).sample_rate(rateHz).nb_samples(count), 0));
  }

  private void add(float[] block, int count, int rateHz) {
    if (count == 0) {
      return;
    }
    // The encoder aborts the process on samples far beyond full scale.
    for (int i = 0; i < count; i++) {
      block[i] = Math.max(-1, Math.min(1, block[i]));
    }
    try {
      allocate(given, rateHz, count);
      new FloatPointer(given.data(0)).put(block, 0, count);
      if (swresample.swr_is_initialized(resampler) == 0) {
        Muxer.check(swresample.swr_config_frame(resampler, frame, given));
        Muxer.check(swresample.swr_init(resampler));
      }
      Muxer.check(swresample.swr_convert_frame(resampler, null, given));
      encode(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only the last frame may be short, so some samples wait in the resampler until the end. */
  private void encode(boolean ended) throws IOException {
    while (swresample.swr_is_initialized(resampler) != 0
        && (ended || swresample.swr_get_delay(resampler, RATE_HZ) > 2L * frameSamples)) {
      Muxer.check(avutil.av_frame_make_writable(frame.nb_samples(frameSamples)));
      Muxer.check(
          swresample.swr_convert_frame(resampler, frame, ended ? null : given.nb_samples(0)));
      int count = frame.nb_samples();
      if (count > 0) {
        muxer.encode(0, frame.pts(samples));
        samples += count;
      }
      if (count < frameSamples) {
        return;
      }
    }
  }

  @Override
  public void close() {
    swresample.swr_free(resampler);
    avutil.av_frame_free(given);
    avutil.av_frame_free(frame);
    muxer.close();
  }
}
