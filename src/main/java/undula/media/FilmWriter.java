package undula.media;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.jspecify.annotations.Nullable;

/** Writes an MP4 film in H.264 and AAC. Each frame keeps its own time. */
public final class FilmWriter implements AutoCloseable {
  private static final int TICKS_PER_S = 90_000;
  private static final int BITS_PER_PIXEL_AND_S = 5;

  private final AVFormatContext format = new AVFormatContext(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame colour = avutil.av_frame_alloc();
  private final AVFrame picture = avutil.av_frame_alloc();
  private final AVFrame sound = avutil.av_frame_alloc();
  private final List<AVCodecContext> codecs = new ArrayList<>();
  private @Nullable SwsContext scaler;
  private int heldSamples;
  private long samples;

  /**
   * Starts the file.
   *
   * @param rateHz of the sound, or 0 for none
   * @return false if there is to be no sound, or AAC lacks its rate
   */
  public boolean open(Path file, int width, int height, int rateHz, int channels)
      throws IOException {
    check(avformat.avformat_alloc_output_context2(format, null, "mp4", (String) null));
    // The same result must give the same bytes.
    format.flags(format.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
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
    check(add(video, encoder));
    check(
        avutil.av_frame_get_buffer(
            colour.width(width).height(height).format(avutil.AV_PIX_FMT_BGR24), 0));
    check(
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
    AVIOContext out = new AVIOContext(null);
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      check(avformat.avio_open(out, url, avformat.AVIO_FLAG_WRITE));
    }
    check(avformat.avformat_write_header(format.pb(out), (AVDictionary) null));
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
    if (add(codec, encoder) < 0) {
      return false;
    }
    avutil.av_channel_layout_default(sound.ch_layout(), channels);
    check(
        avutil.av_frame_get_buffer(
            sound.format(codec.sample_fmt()).nb_samples(codec.frame_size()), 0));
    return true;
  }

  private int add(AVCodecContext codec, AVCodec encoder) {
    int status =
        avcodec.avcodec_open2(
            codec
                .flags(avcodec.AV_CODEC_FLAG_GLOBAL_HEADER | avcodec.AV_CODEC_FLAG_BITEXACT)
                .thread_count(1),
            encoder,
            (AVDictionary) null);
    if (status < 0) {
      avcodec.avcodec_free_context(codec);
      return status;
    }
    codecs.add(codec);
    return avcodec.avcodec_parameters_from_context(
        avformat.avformat_new_stream(format, null).time_base(codec.time_base()).codecpar(), codec);
  }

  /** Takes a frame in colour, later than the last. */
  public void add(Picture frame, double timeS) throws IOException {
    int row = 3 * frame.width();
    for (int y = 0; y < frame.height(); y++) {
      colour.data(0).position((long) y * colour.linesize(0)).put(frame.pixels(), y * row, row);
    }
    check(avutil.av_frame_make_writable(picture));
    swscale.sws_scale(
        scaler,
        colour.data(),
        colour.linesize(),
        0,
        frame.height(),
        picture.data(),
        picture.linesize());
    encode(
        0,
        picture.pts(
            Math.max(picture.pts() + 1, Math.round(timeS * codecs.get(0).time_base().den()))));
  }

  public void add(float[][] channels, int count) throws IOException {
    for (int done = 0; done < count; ) {
      check(avutil.av_frame_make_writable(sound));
      int now = Math.min(count - done, sound.nb_samples() - heldSamples);
      for (int c = 0; c < sound.ch_layout().nb_channels(); c++) {
        new FloatPointer(sound.data(c)).position(heldSamples).put(channels[c], done, now);
      }
      done += now;
      heldSamples = (heldSamples + now) % sound.nb_samples();
      if (heldSamples == 0) {
        encode(1, sound.pts(samples));
        samples += sound.nb_samples();
      }
    }
  }

  public void finish() throws IOException {
    for (int stream = 0; stream < codecs.size(); stream++) {
      encode(stream, null);
    }
    check(avformat.av_write_trailer(format));
  }

  private void encode(int stream, @Nullable AVFrame frame) throws IOException {
    AVCodecContext codec = codecs.get(stream);
    check(avcodec.avcodec_send_frame(codec, frame));
    while (avcodec.avcodec_receive_packet(codec, packet) >= 0) {
      avcodec.av_packet_rescale_ts(
          packet.stream_index(stream), codec.time_base(), format.streams(stream).time_base());
      check(avformat.av_interleaved_write_frame(format, packet));
    }
  }

  private static void check(int status) throws IOException {
    if (status < 0) {
      byte[] text = new byte[200];
      avutil.av_strerror(status, text, text.length);
      throw new IOException(
          "the drawn film could not be written: "
              + new String(text, StandardCharsets.UTF_8).replaceFirst("(?s)\0.*", ""));
    }
  }

  @Override
  public void close() {
    codecs.forEach(avcodec::avcodec_free_context);
    swscale.sws_freeContext(scaler);
    Stream.of(colour, picture, sound).forEach(avutil::av_frame_free);
    avcodec.av_packet_free(packet);
    if (!format.isNull()) {
      avformat.avio_close(format.pb());
      avformat.avformat_free_context(format);
    }
  }
}
