package undula.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import undula.io.audio.AudioReader;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.music.Analysis;
import undula.music.GivenNote;
import undula.music.Part;
import undula.music.Settings;
import undula.pipeline.Pipeline;
import undula.pipeline.sources.StoredNoteSource;

/**
 * Measures single notes of an analysed recording again. It reads only the sound around a note, so
 * it is quick enough to follow a click. It is immutable, and safe on many threads at once.
 */
public final class NoteRemeasurer {
  // Holds what the refiner hears before and after a note.
  private static final double CONTEXT_S = 0.4;

  private final Path recording;
  private final Analysis analysis;

  /** Takes the analysis of this recording, whose settings and other notes it uses. */
  public NoteRemeasurer(Path recording, Analysis analysis) {
    this.recording = recording;
    this.analysis = analysis;
  }

  /**
   * A part that holds this note alone, with its passages and curves. The note is cut to where its
   * pitch sounds, and has no figures if that is nowhere.
   *
   * @throws IllegalArgumentException if the note has no pitch, or has a ruling
   */
  public Part measure(GivenNote note) throws IOException {
    if (note.pitchHz().isEmpty() || note.override().isPresent()) {
      throw new IllegalArgumentException("a note to measure again needs a pitch, and no ruling");
    }
    double contextS = CONTEXT_S / analysis.settings().get(Excerpt.TRANSFER_SPEED);
    Settings settings =
        analysis
            .settings()
            .with(Excerpt.START.id(), Math.max(0, note.time().startS() - contextS))
            .with(Excerpt.END.id(), note.time().endS() + contextS);
    Request request = new Request(settings, Corrections.NONE, Companions.NONE, Footage.NONE);
    try (AudioReader reader = AudioReader.open(recording, AudioTrack.of(settings))) {
      Excerpt excerpt = Excerpt.of(settings).atRate(reader.rateHz());
      Pipeline pipeline =
          new Pipeline(List.of(new StoredNoteSource(analysis, note, excerpt)), List.of(), settings);
      try (AnalysisStream stream =
          new AnalysisStream(
              request, Optional.of(pipeline), excerpt, reader.rateHz(), reader.channels())) {
        stream.skipToExcerpt();
        reader.read(excerpt, (channels, count) -> stream.push(channels, 0, count));
        return stream.finish().parts().get(0);
      }
    }
  }
}
