package undula.io.results;

import java.util.List;
import java.util.Map;
import undula.analysis.Version;
import undula.music.Analysis;

/**
 * An analysis with its provenance: all that a result's JSON holds.
 *
 * @param version of the Undula that made the analysis
 * @param inputs the name of each file that went in, and the voices and hands given, by their role
 * @param recordingSha256 tells two results of one recording from those of two; empty if unknown
 * @param caveats those of the analysis's warnings that arose from reading another release's file
 */
public record StoredResult(
    Analysis analysis,
    String version,
    Map<String, String> inputs,
    String recordingSha256,
    List<String> caveats) {
  /** Of an analysis that this program has made. */
  public static StoredResult of(
      Analysis analysis, Map<String, String> inputs, String recordingSha256) {
    return new StoredResult(analysis, Version.text(), inputs, recordingSha256, List.of());
  }

  public StoredResult with(Analysis changed) {
    return new StoredResult(changed, version, inputs, recordingSha256, caveats);
  }

  /** The name of the file that was analysed: the recording, or else the pitch track. */
  public String recordingName() {
    return inputs.getOrDefault("recording", inputs.getOrDefault("pitch", ""));
  }
}
