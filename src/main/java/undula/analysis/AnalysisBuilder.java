package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import undula.io.audio.Excerpt;
import undula.music.Analysis;
import undula.music.GivenNote;
import undula.music.Part;
import undula.music.Settings;
import undula.music.Spectrogram;
import undula.pipeline.judge.NearMisses;
import undula.pipeline.model.Limits;
import undula.pipeline.model.Lineup;
import undula.pipeline.parts.PartAssembly;
import undula.pipeline.parts.Transcription;
import undula.pipeline.parts.WowAndFlutter;

/**
 * Every analysis ends here: it builds a transcription's parts, and takes them to the file's time.
 */
record AnalysisBuilder(Request request, Excerpt excerpt) {
  /** For one in which no player was watched. */
  Analysis ofSound(Transcription heard) {
    return of(
        heard.withWarnings(
            new UnusedOptions(request).withSound(heard.lineup()).withoutPicture().warnings()),
        UnaryOperator.identity());
  }

  /** Takes what adds to a part what is known of its player. */
  Analysis of(Transcription heard, UnaryOperator<Part> finish) {
    Settings settings = request.settings();
    Lineup lineup = heard.lineup();
    List<String> warnings = new ArrayList<>(heard.warnings());
    excerpt.warning(heard.durationS()).ifPresent(warnings::add);
    warnings.addAll(request.corrections().warnings(excerpt, heard.durationS(), lineup.isWritten()));
    NearMisses nearMisses = new NearMisses(Limits.of(settings), excerpt.speed());
    heard.parts().stream()
        .limit(Math.max(1, lineup.players().size()))
        .flatMap(part -> part.notes().stream())
        .forEach(nearMisses::add);
    PartAssembly assembly = new PartAssembly(heard, settings);
    List<GivenNote> given = request.corrections().notesWithin(excerpt);
    List<Part> built =
        WowAndFlutter.without(
                given == null
                    ? assembly.asFound()
                    : assembly.corrected(given, excerpt, warnings::add),
                warnings::add)
            .stream()
            .map(finish)
            .toList();
    warnings.addAll(nearMisses.hints());
    FileTime file = new FileTime(excerpt, heard.durationS());
    file.warning(built).ifPresent(warnings::add);
    Analysis analysis =
        new Analysis(file.durationS(), settings, built.stream().map(file::part).toList(), warnings)
            .withStart(excerpt.startS());
    Spectrogram picture =
        heard.spectrogram() == null ? null : file.spectrogram(heard.spectrogram());
    if (lineup.soloist()) {
      return analysis.withSoloist(picture, heard.accompanied());
    }
    return lineup.players().isEmpty()
        ? analysis.asMix().withSpectrogram(picture)
        : analysis.asEnsemble();
  }
}
