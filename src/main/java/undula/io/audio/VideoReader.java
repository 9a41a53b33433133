package undula.io.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.io.files.InputLimits;
import undula.signal.Range;

/** Decodes a film frame by frame, and gives each the way up that it is shown. */
public final class VideoReader implements AutoCloseable {
  private static final Set<Integer> PLANAR_LUMA =
      Set.of(
          avutil.AV_PIX_FMT_YUV420P,
          avutil.AV_PIX_FMT_YUVJ420P,
          avutil.AV_PIX_FMT_YUV422P,
          avutil.AV_PIX_FMT_YUVJ422P,
          avutil.AV_PIX_FMT_YUV444P,
          avutil.AV_PIX_FMT_NV12);
  private static final double UNSTATED_FRAME_S = 0.04;

  // A format without an index may be left after the key frame that is needed.
  private static final List<Double> SEEK_LEADS_S = List.of(0.0, 15.0);

  // No format goes further, and a damaged header must not make the picture huge.
  private static final Range PIXEL_ASPECTS = new Range(0.25, 4);

  private final Path file;
  private final Container container;
  private final Orientation orientation;
  private final double storedAspect;
  private final int storedWidth;
  private final int storedHeight;
  private final AVFrame converted;
  private @Nullable SwsContext scaler;
  private AVFrame frame;
  private double timeS;
  private double lastStepS;
  private boolean ended;
  private Excerpt excerpt = Excerpt.WHOLE;

  /** What a file holds. */
  public record Contents(int audioTracks, boolean film) {
    public boolean sound() {
      return audioTracks > 0;
    }
  }

  public static Contents contents(Path file) throws BadFile {
    try (Container container = Container.open(file)) {
      return new Contents(container.audioStreams().length, container.videoStream() >= 0);
    }
  }

  private VideoReader(Path file, Container container) throws BadFile {
    this.file = file;
    this.container = container;
    AVStream stream = container.select(container.videoStream()).orElse(null);
    if (stream != null
        && Math.max(stream.codecpar().width(), stream.codecpar().height())
            > InputLimits.WIDEST_PIXELS) {
      throw new BadFile(
          file,
          "its picture is larger than the limit of "
              + InputLimits.WIDEST_PIXELS
              + " pixels a side");
    }
    InputLimits.checkLength(container.statedDurationS());
    AVFrame first = stream == null ? null : container.next();
    if (stream == null || first == null) {
      throw new BadFile(file, "it holds no picture");
    }
    orientation = Orientation.of(stream);
    converted = avutil.av_frame_alloc();
    frame = first;
    AVRational aspect = avformat.av_guess_sample_aspect_ratio(null, stream, first);
    storedAspect = aspect.num() > 0 ? PIXEL_ASPECTS.clamp(avutil.av_q2d(aspect)) : 1;
    storedWidth = first.width();
    storedHeight = first.height();
    timeS = container.timeS(first) > 0 ? container.timeS(first) : 0;
  }

  /** Opens a film at its first frame. */
  public static VideoReader open(Path file) throws BadFile {
    return Container.open(file, container -> new VideoReader(file, container));
  }

  /**
   * Opens a film at the first frame of an excerpt. It then ends with the excerpt, and its times are
   * the analysis's.
   */
  public static VideoReader open(Path file, Excerpt excerpt) throws BadFile {
    VideoReader reader = before(file, excerpt.startS());
    try {
      double stepS = 0;
      while (reader.timeS < excerpt.startS()) {
        double lastS = reader.timeS;
        reader.container.forgetDamage();
        if (!reader.advance()) {
          throw new BadFile(file, excerpt.lateStart("it", lastS + stepS));
        }
        stepS = reader.timeS - lastS;
      }
    } catch (BadFile e) {
      reader.close();
      throw e;
    }
    reader.excerpt = excerpt;
    return reader;
  }

  /** Opens a film at a key frame before a time, or else at its first. */
  private static VideoReader before(Path file, double timeS) throws BadFile {
    for (double leadS : SEEK_LEADS_S) {
      if (timeS > leadS) {
        VideoReader reader = open(file);
        if (reader.seek(timeS - leadS) && reader.timeS <= timeS) {
          return reader;
        }
        reader.close();
      }
    }
    return open(file);
  }

  private boolean seek(double targetS) {
    if (Double.isNaN(container.timeS(frame)) || !container.seek(targetS)) {
      return false;
    }
    for (AVFrame next = container.next(); next != null; next = container.next()) {
      if (next.pict_type() == avutil.AV_PICTURE_TYPE_I) {
        frame = next;
        timeS = container.timeS(next);
        return true;
      }
    }
    return false;
  }

  public int width() {
    return orientation.transposed() ? storedHeight : storedWidth;
  }

  public int height() {
    return orientation.transposed() ? storedWidth : storedHeight;
  }

  /** The width of a pixel over its height, as it is shown. */
  public double pixelAspect() {
    return orientation.transposed() ? 1 / storedAspect : storedAspect;
  }

  /** The current frame's own time, on the clock of the file's sound. */
  public double timeS() {
    return excerpt.analysisS(timeS);
  }

  /** For showing progress; NaN if unknown. */
  public double roughDurationS() {
    return excerpt.analysedS(container.roughDurationS());
  }

  /** What was wrong with the frames that have been read. */
  public List<String> warnings() throws BadFile {
    Optional<String> cut =
        ended ? Truncation.warning(file, container, timeS + lastStepS) : Optional.empty();
    return cut.isEmpty() && container.damaged()
        ? List.of("parts of the picture are damaged")
        : cut.stream().toList();
  }

  /** Moves to the next frame that is later than this one. False at the end. */
  public boolean advance() throws BadFile {
    for (AVFrame next = container.next(); next != null; next = container.next()) {
      double stampS = container.timeS(next);
      double nextS = Double.isNaN(stampS) ? timeS + UNSTATED_FRAME_S : stampS;
      if (nextS >= excerpt.endS()) {
        return false;
      }
      if (nextS > timeS) {
        frame = next;
        lastStepS = Double.isNaN(stampS) ? UNSTATED_FRAME_S : stampS - timeS;
        timeS = nextS;
        if (timeS > InputLimits.LONGEST_S) {
          throw new BadFile(
              file, "it is longer than the limit of " + InputLimits.LONGEST_HOURS + " hours");
        }
        return true;
      }
    }
    ended = true;
    return false;
  }

  /** The current frame in grey, with each side divided by a whole number. */
  public Picture grey(int reduction) throws BadFile {
    int width = storedWidth / reduction;
    int height = storedHeight / reduction;
    boolean plain =
        PLANAR_LUMA.contains(frame.format())
            && frame.width() == storedWidth
            && frame.height() == storedHeight
            && frame.linesize(0) > 0;
    if (plain && reduction % 4 == 0) {
      return orientation.shown(averaged(width, height, reduction), 1);
    }
    AVFrame grey = plain && reduction == 1 ? frame : scaled(width, height, avutil.AV_PIX_FMT_GRAY8);
    return shown(grey, width, height, 1);
  }

  /** The current frame in colour, at any size. */
  public Picture colour(int shownWidth, int shownHeight) throws BadFile {
    int width = orientation.transposed() ? shownHeight : shownWidth;
    int height = orientation.transposed() ? shownWidth : shownHeight;
    return shown(scaled(width, height, avutil.AV_PIX_FMT_BGR24), width, height, 3);
  }

  private static ByteBuffer plane(AVFrame of) {
    return of.data(0).capacity((long) of.linesize(0) * of.height()).asByteBuffer();
  }

  private Picture shown(AVFrame from, int width, int height, int depth) {
    ByteBuffer plane = plane(from);
    int stride = from.linesize(0);
    byte[] pixels = new byte[depth * width * height];
    for (int y = 0; y < height; y++) {
      plane.get(y * stride, pixels, depth * y * width, depth * width);
    }
    return orientation.shown(new Picture(width, height, pixels), depth);
  }

  /** Four bytes at a time, in two of a block's rows: several times faster than FFmpeg's scaler. */
  private Picture averaged(int width, int height, int reduction) {
    ByteBuffer plane = plane(frame).order(ByteOrder.nativeOrder());
    int stride = frame.linesize(0);
    int[] upper = new int[width * reduction / 4];
    int[] lower = new int[upper.length];
    byte[] pixels = new byte[width * height];
    for (int y = 0, step = reduction / 4; y < height; y++) {
      plane.position((y * reduction + reduction / 4) * stride).asIntBuffer().get(upper);
      plane.position((y * reduction + 3 * reduction / 4) * stride).asIntBuffer().get(lower);
      for (int i = 0; i < upper.length; i++) {
        int pairs =
            (upper[i] & 0xFF00FF)
                + (upper[i] >>> 8 & 0xFF00FF)
                + (lower[i] & 0xFF00FF)
                + (lower[i] >>> 8 & 0xFF00FF);
        upper[i] = (pairs & 0xFFFF) + (pairs >>> 16);
      }
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = (byte) ((upper[x * step] + upper[x * step + step - 1]) >> 4);
      }
    }
    return new Picture(width, height, pixels);
  }

  private AVFrame scaled(int width, int height, int format) throws BadFile {
    if (converted.width() != width
        || converted.height() != height
        || converted.format() != format) {
      avutil.av_frame_unref(converted);
      avutil.av_frame_get_buffer(converted.width(width).height(height).format(format), 0);
    }
    scaler =
        swscale.sws_getCachedContext(
            scaler,
            frame.width(),
            frame.height(),
            frame.format(),
            width,
            height,
            format,
            swscale.SWS_AREA,
            null,
            null,
            (DoublePointer) null);
    if (scaler == null
        || swscale.sws_scale(
                scaler,
                frame.data(),
                frame.linesize(),
                0,
                frame.height(),
                converted.data(),
                converted.linesize())
            < 0) {
      throw new BadFile(file, "its picture cannot be converted");
    }
    return converted;
  }

  @Override
  public void close() {
    swscale.sws_freeContext(scaler);
    avutil.av_frame_free(converted);
    container.close();
  }
}
