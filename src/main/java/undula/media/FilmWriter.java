package undula.media;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.jspecify.annotations.Nullable;

/** Writes an MP4 film in H.264 and AAC. Each frame keeps its own time. */
public final class FilmWriter implements AutoCloseable {
  private static final int TICKS_PER_S = 90_000;
  private static final int BITS_PER_PIXEL_AND_S = 5;

  private final Muxer muxer;
  private final AVFrame colour = avutil.av_frame_alloc();
  private final AVFrame picture = avutil.av_frame_alloc();
  private final AVFrame sound = avutil.av_frame_alloc();
  private int ticksPerS;
  private @Nullable SwsContext scaler;
  private int heldSamples;
  private long samples;

  public FilmWriter() throws IOException {
    muxer = new Muxer("mp4");
  }

  /**
   * Starts the file.
   *
   * @param rateHz of the sound, or 0 for none
   * @return false if there is to be no sound, or AAC lacks its rate
   */
  public boolean open(Path file, int width, int height, int rateHz, int channels)
      throws IOException {

    AVCodec h264 = avcodec.avcodec_find_encoder_by_name("libopenh264");
    AVCodec encoder = h264 != null ? h264 : avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_MPEG4);
    AVCodecContext video =
        avcodec
            .avcodec_alloc_context3(encoder)
            .width(Math.max(16, width / 2 * 2))
            .height(Math.max(16, height / 2 * 2))
            .pix_fmt(avutil.AV_PIX_FMT_YUV420P)
            .time_base(avutil.av_make_q(1, h264 != null ? TICKS_PER_S : 1000))
            .framerate(avutil.av_make_q(30, 1))
            .gop_size(60)
            .bit_rate((long) BITS_PER_PIXEL_AND_S * width * height + 500_000);
    Muxer.check(muxer.add(video, encoder));
    ticksPerS = video.time_base().den();
    Muxer.check(
        avutil.av_frame_get_buffer(
            colour.width(width).height(height).format(avutil.AV_PIX_FMT_BGR24), 0));
    Muxer.check(
        avutil.av_frame_get_buffer(
            picture.width(video.width()).height(video.height()).format(video.pix_fmt()), 0));
    scaler =
        swscale.sws_getContext(
            width,
            height,
            colour.format(),
            picture.width(),
            picture.height(),
            picture.format(),
            swscale.SWS_BILINEAR,
            null,
            null,
            (DoublePointer) null);
    boolean sounding = rateHz > 0 && addSound(rateHz, Math.min(2, channels));
    muxer.start(file);
    return sounding;
  }

  private boolean addSound(int rateHz, int channels) throws IOException {
    AVCodec encoder = avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_AAC);
    AVCodecContext codec =
        avcodec
            .avcodec_alloc_context3(encoder)
            .sample_rate(rateHz)
            .sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
            .time_base(avutil.av_make_q(1, rateHz));
    avutil.av_channel_layout_default(codec.ch_layout(), channels);
    if (muxer.add(codec, encoder) < 0) {
      return false;
    }
    avutil.av_channel_layout_default(sound.ch_layout(), channels);
    Muxer.check(
        avutil.av_frame_get_buffer(
            sound.format(codec.sample_fmt()).nb_samples(codec.frame_size()), 0));
    return true;
  }

  /** Takes a frame in colour, later than the last. */
  public void add(Picture frame, double timeS) throws IOException {
    int row = 3 * frame.width();
    for (int y = 0; y < frame.height(); y++) {
      colour.data(0).position((long) y * colour.linesize(0)).put(frame.pixels(), y * row, row);
    }
    Muxer.check(avutil.av_frame_make_writable(picture));
    swscale.sws_scale(
        scaler,
        colour.data(),
        colour.linesize(),
        0,
        frame.height(),
        picture.data(),
        picture.linesize());
    muxer.encode(0, picture.pts(Math.max(picture.pts() + 1, Math.round(timeS * ticksPerS))));
  }

  public void add(float[][] channels, int count) throws IOException {
    for (int done = 0; done < count; ) {
      Muxer.check(avutil.av_frame_make_writable(sound));
      int now = Math.min(count - done, sound.nb_samples() - heldSamples);
      for (int c = 0; c < sound.ch_layout().nb_channels(); c++) {
        new FloatPointer(sound.data(c)).position(heldSamples).put(channels[c], done, now);
      }
      done += now;
      heldSamples = (heldSamples + now) % sound.nb_samples();
      if (heldSamples == 0) {
        muxer.encode(1, sound.pts(samples));
        samples += sound.nb_samples();
      }
    }
  }

  public void finish() throws IOException {
    muxer.finish();
  }

  @Override
  public void close() {
    muxer.close();
    swscale.sws_freeContext(scaler);
    Stream.of(colour, picture, sound).forEach(avutil::av_frame_free);
  }
}
