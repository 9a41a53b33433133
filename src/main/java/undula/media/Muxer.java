package undula.media;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** A media file that is being written, with an encoder for each of its streams. */
final class Muxer implements AutoCloseable {
  private final AVFormatContext format = new AVFormatContext(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final List<AVCodecContext> codecs = new ArrayList<>();

  /** Takes FFmpeg's name of the kind of file. */
  Muxer(String kind) throws IOException {
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    check(avformat.avformat_alloc_output_context2(format, null, kind, (String) null));
    // The same result must give the same bytes.
    format.flags(format.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
  }

  /** Adds the next stream, and takes over its codec. Gives FFmpeg's status. */
  int add(AVCodecContext codec, AVCodec encoder) {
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

  void start(Path file) throws IOException {
    AVIOContext out = new AVIOContext(null);
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      check(avformat.avio_open(out, url, avformat.AVIO_FLAG_WRITE));
    }
    check(avformat.avformat_write_header(format.pb(out), (AVDictionary) null));
  }

  /** Null ends the stream. */
  void encode(int stream, @Nullable AVFrame frame) throws IOException {
    AVCodecContext codec = codecs.get(stream);
    check(avcodec.avcodec_send_frame(codec, frame));
    while (avcodec.avcodec_receive_packet(codec, packet) >= 0) {
      avcodec.av_packet_rescale_ts(
          packet.stream_index(stream), codec.time_base(), format.streams(stream).time_base());
      check(avformat.av_interleaved_write_frame(format, packet));
    }
  }

  void finish() throws IOException {
    for (int stream = 0; stream < codecs.size(); stream++) {
      encode(stream, null);
    }
    check(avformat.av_write_trailer(format));
  }

  static void check(int status) throws IOException {
    if (status < 0) {
      byte[] text = new byte[200];
      avutil.av_strerror(status, text, text.length);
      throw new IOException(
          "writing failed: "
              + new String(text, StandardCharsets.UTF_8).replaceFirst("(?s)\0.*", ""));
    }
  }

  @Override
  public void close() {
    codecs.forEach(avcodec::avcodec_free_context);
    avcodec.av_packet_free(packet);
    avformat.avio_close(format.pb());
    avformat.avformat_free_context(format);
  }
}
