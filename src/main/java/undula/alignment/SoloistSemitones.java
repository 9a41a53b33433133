package undula.alignment;

import java.util.List;
import java.util.stream.IntStream;
import undula.pipeline.network.NetworkTracks;
import undula.signal.Series;
import undula.signal.Span;

/** The spectrum of the soloist alone, for a score that lacks the accompaniment. */
final class SoloistSemitones {
  // Of loudness. Some of the mix is left, in case the network has followed another player.
  private static final double MIX_SHARE = 0.35;
  private static final double MIX_SHARE_IN_RESTS = 0.05;
  // A hall smears the peaks of a wide vibrato, but the network still hears its note.
  private static final double LEAST_OWN_SHARE = 0.1;

  private SoloistSemitones() {}

  static Semitones of(Semitones mix, NetworkTracks tracks) {
    double[] centresCents = Series.unknown(mix.steps());
    Tuning tuning = new Tuning();
    Span all = new Span(0, mix.steps() * Semitones.HOP_FRAMES);
    for (PitchCentres line : PitchCentres.within(tracks, all)) {
      Span frames = line.track().frames().within(all);
      for (int frame = frames.from(); line.track().soloist() && frame < frames.to(); frame++) {
        centresCents[frame / Semitones.HOP_FRAMES] = line.centreCents(frame);
        tuning.add(line.centreCents(frame), 1);
      }
    }
    // On the same side of the quarter tone as the mix, so that both mean the same semitones.
    double tuningCents =
        mix.tuningCents() + Math.IEEEremainder(tuning.cents() - mix.tuningCents(), 100);
    List<byte[]> levels =
        IntStream.range(0, mix.steps())
            .mapToObj(step -> own(mix.at(step), 69 + (centresCents[step] - tuningCents) / 100))
            .map(Semitones::packed)
            .toList();
    return new Semitones(tuningCents, levels);
  }

  private static float[] own(float[] mix, double midi) {
    if (Double.isNaN(midi)) {
      return Vectors.scaled(mix, MIX_SHARE_IN_RESTS);
    }
    float[] harmonics = new float[Semitones.COUNT];
    Vectors.addNote(harmonics, midi, 1);
    Vectors.unit(harmonics);
    Vectors.scaled(harmonics, Vectors.dot(harmonics, mix) + LEAST_OWN_SHARE * Vectors.norm(mix));
    Vectors.add(harmonics, Vectors.scaled(mix, MIX_SHARE));
    return harmonics;
  }
}
