package undula.io.audio;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.FileNames;
import undula.signal.UnusableInput;
import undula.signal.Workers;

/** A media file opened with FFmpeg, and the decoded frames of one of its streams. */
final class Container implements AutoCloseable {
  // Each holds frames of its own.
  private static final int MOST_THREADS = 8;

  private final Path file;
  private final AVFormatContext format;
  private final boolean rawAac;
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private @Nullable AVCodecContext codec;
  private int streamIndex = -1;
  private boolean drained;
  private boolean damaged;
  private double driftS;

  private Container(Path file, AVFormatContext format) {
    this.file = file;
    this.format = format;
    rawAac = formatName().equals("aac");
  }

  static Container open(Path file) throws BadFile {
    BadFile.checkReadable(file);
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      return new Container(file, openFormat(file));
    } catch (LinkageError e) {
      throw new BadFile(file, "FFmpeg's libraries could not be loaded: " + e.getMessage());
    }
  }

  /** Makes a reader of a file. If that refuses the file, the container is closed. */
  static <T> T open(Path file, Opener<T> opener) throws BadFile {
    Container container = open(file);
    try {
      return opener.open(container);
    } catch (BadFile | UnusableInput e) {
      container.close();
      throw e instanceof BadFile bad ? bad : new BadFile(file, String.valueOf(e.getMessage()));
    }
  }

  interface Opener<T> {
    T open(Container container) throws BadFile;
  }

  private static AVFormatContext openFormat(Path file) throws BadFile {
    AVFormatContext format = new AVFormatContext(null);
    AVDictionary options = new AVDictionary(null);
    // A playlist in disguise must not reach the network.
    avutil.av_dict_set(options, "protocol_whitelist", "file", 0);
    int status;
    try (BytePointer url = new BytePointer(FileNames.ffmpegUrl(file))) {
      status = avformat.avformat_open_input(format, url, null, options);
    }
    avutil.av_dict_free(options);
    if (status >= 0 && avformat.avformat_find_stream_info(format, (PointerPointer<?>) null) >= 0) {
      return format;
    }
    avformat.avformat_close_input(format);
    throw new BadFile(file, "not a recording in any known format, or damaged");
  }

  /** The index of the best video stream, or below 0. A cover is no film. */
  int videoStream() {
    int index =
        avformat.av_find_best_stream(format, avutil.AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
    return index >= 0
            && (format.streams(index).disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0
        ? -1
        : index;
  }

  /** The indexes of the audio streams, in the file's order. */
  int[] audioStreams() {
    return IntStream.range(0, format.nb_streams())
        .filter(i -> format.streams(i).codecpar().codec_type() == avutil.AVMEDIA_TYPE_AUDIO)
        .toArray();
  }

  /** Starts to decode the stream at an index. Empty if that is below 0. */
  Optional<AVStream> select(int index) throws BadFile {
    streamIndex = index;
    if (streamIndex < 0) {
      return Optional.empty();
    }
    for (int i = 0; i < format.nb_streams(); i++) {
      if (i != streamIndex) {
        format.streams(i).discard(avcodec.AVDISCARD_ALL);
      }
    }
    AVStream stream = format.streams(streamIndex);
    AVCodec decoder = avcodec.avcodec_find_decoder(stream.codecpar().codec_id());
    AVCodecContext context = avcodec.avcodec_alloc_context3(decoder);
    codec = context;
    avcodec.avcodec_parameters_to_context(context, stream.codecpar());
    context.pkt_timebase(stream.time_base());
    context.thread_count(
        stream.codecpar().codec_type() == avutil.AVMEDIA_TYPE_VIDEO
            ? Math.min(MOST_THREADS, Workers.COUNT + 1)
            : 1);
    if (decoder == null || avcodec.avcodec_open2(context, decoder, (AVDictionary) null) < 0) {
      throw new BadFile(file, "its encoding cannot be decoded");
    }
    return Optional.of(stream);
  }

  /** The length that the file claims, or NaN if it is only a guess from the bit rate. */
  double statedDurationS() {
    boolean guessed = format.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_BITRATE;
    return guessed ? Double.NaN : roughDurationS();
  }

  /** The length that the file claims or suggests, or NaN. */
  double roughDurationS() {
    long ticks = streamIndex < 0 ? 0 : format.streams(streamIndex).duration();
    if (ticks > 0) {
      return ticks * tickS();
    }
    return format.duration() > 0 ? (double) format.duration() / avutil.AV_TIME_BASE : Double.NaN;
  }

  /** The time of a frame from the start of the file, or NaN. */
  double timeS(AVFrame decoded) {
    long stamp = decoded.best_effort_timestamp();
    if (stamp == avutil.AV_NOPTS_VALUE) {
      return Double.NaN;
    }
    return stamp * tickS() - startS() - driftS;
  }

  private double startS() {
    long start = format.start_time() == avutil.AV_NOPTS_VALUE ? 0 : format.start_time();
    return (double) start / avutil.AV_TIME_BASE;
  }

  /** The step of the selected stream's time stamps. */
  double tickS() {
    return avutil.av_q2d(format.streams(streamIndex).time_base());
  }

  /** FFmpeg's name for the file's format. */
  String formatName() {
    return format.iformat().name().getString();
  }

  /** FFmpeg's name for the selected stream's encoding. */
  String codecName() {
    return avcodec.avcodec_get_name(format.streams(streamIndex).codecpar().codec_id()).getString();
  }

  /**
   * Asks to go on from the last key frame before a time. Only the next frames' times tell where
   * that is. After a failure the place is unknown.
   */
  boolean seek(double timeS) {
    long stamp = (long) Math.floor((timeS + startS()) / tickS());
    if (avformat.av_seek_frame(format, streamIndex, stamp, avformat.AVSEEK_FLAG_BACKWARD) < 0) {
      return false;
    }
    avcodec.avcodec_flush_buffers(codec);
    drained = false;
    return true;
  }

  /** For what lies before an excerpt. */
  void forgetDamage() {
    damaged = false;
  }

  /** Whether anything read so far could not be decoded. */
  boolean damaged() {
    return damaged;
  }

  /** The next frame, valid until the next call; null at the end. Damaged packets are skipped. */
  @Nullable AVFrame next() {
    // Raw AAC has no time stamps. FFmpeg counts its frames at one rate, even where the rate
    // changes.
    if (frame.sample_rate() > 0 && frame.duration() > 0 && rawAac) {
      driftS += frame.duration() * tickS() - (double) frame.nb_samples() / frame.sample_rate();
    }
    while (true) {
      int status = avcodec.avcodec_receive_frame(codec, frame);
      if (status >= 0) {
        return frame;
      }
      if (drained) {
        return null;
      }
      damaged |= status != avutil.AVERROR_EAGAIN();
      feed();
    }
  }

  private void feed() {
    int status = avformat.av_read_frame(format, packet);
    if (status < 0) {
      damaged |= status != avutil.AVERROR_EOF;
      drained = true;
      avcodec.avcodec_send_packet(codec, null);
      return;
    }
    if (packet.stream_index() == streamIndex) {
      damaged |= avcodec.avcodec_send_packet(codec, packet) < 0;
    }
    avcodec.av_packet_unref(packet);
  }

  @Override
  public void close() {
    if (codec != null) {
      avcodec.avcodec_free_context(codec);
    }
    avutil.av_frame_free(frame);
    avcodec.av_packet_free(packet);
    avformat.avformat_close_input(format);
  }
}
