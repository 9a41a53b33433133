package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undula.io.files.BadFile;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Spectrogram;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;

/**
 * The judged notes of a whole recording or excerpt, in the analysis's time.
 *
 * @param parts the lineup's, and then those that others' vibrato was dealt to
 * @param accompanied whether more was heard anywhere than the notes of the first part
 * @param restLevelsDb the first part's level where it has no note
 * @param givenNotes what lies at the pitches of a user's notes
 */
public record Transcription(
    Lineup lineup,
    double durationS,
    List<PartNotes> parts,
    boolean accompanied,
    Curve restLevelsDb,
    @Nullable Spectrogram spectrogram,
    Map<GivenNote, List<MeasuredNote>> givenNotes,
    List<String> warnings) {
  /** One that was made without sound. */
  public static Transcription of(Lineup lineup, double durationS, List<PartNotes> parts) {
    return new Transcription(
        lineup, durationS, parts, false, Curve.UNKNOWN, null, Map.of(), List.of());
  }

  public Transcription with(List<PartNotes> others) {
    return new Transcription(
        lineup, durationS, others, accompanied, restLevelsDb, spectrogram, givenNotes, warnings);
  }

  public Transcription withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    // The sound and the picture of one film are cut short together.
    boolean cut = all.stream().anyMatch(text -> text.startsWith(BadFile.CUT_SHORT));
    more.stream().filter(text -> !cut || !text.startsWith(BadFile.CUT_SHORT)).forEach(all::add);
    return new Transcription(
        lineup, durationS, parts, accompanied, restLevelsDb, spectrogram, givenNotes, all);
  }
}
