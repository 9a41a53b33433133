package undula.media;

import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.ShortPointer;

/** Writes mono sound in 16 bits, as WAV or FLAC, which every player opens. */
public final class SoundWriter implements AutoCloseable {
  private static final int FRAME_SAMPLES = 4096;

  private final Muxer muxer;
  private final boolean flac;
  private final AVFrame frame = avutil.av_frame_alloc();
  private final short[] held = new short[FRAME_SAMPLES];
  private int count;
  private long samples;

  public SoundWriter(boolean flac) throws IOException {
    this.flac = flac;
    muxer = new Muxer(flac ? "flac" : "wav");
  }

  public void open(Path file, int rateHz) throws IOException {
    AVCodec encoder =
        avcodec.avcodec_find_encoder(
            flac ? avcodec.AV_CODEC_ID_FLAC : avcodec.AV_CODEC_ID_PCM_S16LE);
    AVCodecContext codec =
        avcodec
            .avcodec_alloc_context3(encoder)
            .sample_rate(rateHz)
            .sample_fmt(avutil.AV_SAMPLE_FMT_S16)
            .frame_size(FRAME_SAMPLES)
            .time_base(avutil.av_make_q(1, rateHz));
    avutil.av_channel_layout_default(codec.ch_layout(), 1);
    Muxer.check(muxer.add(codec, encoder));
    avutil.av_channel_layout_default(frame.ch_layout(), 1);
    Muxer.check(
        avutil.av_frame_get_buffer(frame.format(codec.sample_fmt()).nb_samples(FRAME_SAMPLES), 0));
    muxer.start(file);
  }

  /** Takes the first channel, which must lie within full scale. */
  public void add(float[][] channels, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      held[count++] = (short) Math.round(Short.MAX_VALUE * channels[0][i]);
      if (count == held.length) {
        flush();
      }
    }
  }

  private void flush() throws IOException {
    Muxer.check(avutil.av_frame_make_writable(frame));
    new ShortPointer(frame.data(0)).put(held, 0, count);
    muxer.encode(0, frame.nb_samples(count).pts(samples));
    samples += count;
    count = 0;
  }

  public void finish() throws IOException {
    if (count > 0) {
      flush();
    }
    muxer.finish();
  }

  @Override
  public void close() {
    avutil.av_frame_free(frame);
    muxer.close();
  }
}
