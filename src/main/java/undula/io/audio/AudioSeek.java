package undula.io.audio;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import undula.io.files.BadFile;

/**
 * A sound that has been opened shortly before a time, at a sample whose number is known.
 *
 * @param frame the next to be read
 * @param sample the number that its first sample has when the file is read from the start
 */
record AudioSeek(Container container, AVFrame frame, long sample) {
  // In other formats, the time stamps after a seek are estimates, or may start again midway.
  private static final Set<String> STAMPED =
      Set.of("flac", "mp3", "ogg", "wv", "mov,mp4,m4a,3gp,3g2,mj2", "matroska,webm");
  private static final Set<String> STAMPED_IF_PCM = Set.of("wav", "w64", "aiff", "caf", "au");
  // A decoder's output depends on some frames before, and Opus's on the longest.
  private static final double SETTLING_S = 1;
  private static final double LEAD_S = 2.5;

  /**
   * Empty where the file must be read from its start.
   *
   * @param firstSample the number of the first frame's first sample
   */
  static Optional<AudioSeek> before(Path file, int stream, double timeS, long firstSample)
      throws BadFile {
    if (timeS < 2 * LEAD_S) {
      return Optional.empty();
    }
    Container container = Container.open(file);
    Optional<AudioSeek> found = Optional.empty();
    try {
      if (container.select(stream).isPresent() && isStamped(file, container)) {
        found = seek(container, timeS, firstSample);
      }
      return found;
    } finally {
      if (found.isEmpty()) {
        container.close();
      }
    }
  }

  private static boolean isStamped(Path file, Container container) throws BadFile {
    String format = container.formatName();
    return STAMPED_IF_PCM.contains(format)
        ? container.codecName().startsWith("pcm_")
        : STAMPED.contains(format) && (!format.equals("ogg") || new OggPages(file).isOneStream());
  }

  private static Optional<AudioSeek> seek(Container container, double timeS, long firstSample) {
    AVFrame frame = container.next();
    if (frame == null) {
      return Optional.empty();
    }
    int rateHz = frame.sample_rate();
    // The first frame lacks the encoder's delay, so the second ties the stamps to the samples.
    long anchor = firstSample + frame.nb_samples();
    frame = container.next();
    if (frame == null) {
      return Optional.empty();
    }
    double anchorS = container.timeS(frame);
    int frameSamples = frame.nb_samples();
    double lengthS = container.statedDurationS();
    if (!container.seek((lengthS < timeS ? lengthS : timeS) - LEAD_S)) {
      return Optional.empty();
    }
    frame = container.next();
    for (long read = 0; frame != null && read < SETTLING_S * rateHz; frame = container.next()) {
      read += frame.nb_samples();
    }
    if (frame == null || frame.sample_rate() != rateHz) {
      return Optional.empty();
    }
    double samples = (container.timeS(frame) - anchorS) * rateHz;
    double tickSamples = container.tickS() * rateHz;
    if (tickSamples > 1.001) {
      // Matroska's stamps are in milliseconds. They are exact enough to count frames of one size.
      double counted = Math.rint(samples / frameSamples) * frameSamples;
      boolean regular =
          frame.nb_samples() == frameSamples
              && frameSamples > 8 * tickSamples
              && Math.abs(counted - samples) <= 1.5 * tickSamples;
      samples = regular ? counted : Double.NaN;
    }
    return samples >= 0 && anchor + samples <= timeS * rateHz
        ? Optional.of(new AudioSeek(container, frame, anchor + Math.round(samples)))
        : Optional.empty();
  }
}
