package undula.pipeline.sources.dry;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.McLeodPitchMethod;
import be.tarsos.dsp.pitch.PitchDetectionResult;
import be.tarsos.dsp.pitch.PitchDetector;
import java.util.Arrays;
import undula.music.Pitch;
import undula.signal.Series;
import undula.signal.Sound;

/** TarsosDSP's trackers, at their own default thresholds. */
final class OtherTrackers {
  private OtherTrackers() {}

  static double[] yin(Sound sound, boolean[] audible, double lowestHz) {
    int length = bufferSamples(lowestHz);
    // YIN compares the buffer's first half with what follows it.
    return track(new FastYin(Sound.RATE_HZ, length), length, length / 4, sound, audible);
  }

  static double[] mcleod(Sound sound, boolean[] audible, double lowestHz) {
    // TarsosDSP's McLeod tracker reports nothing below 80 Hz.
    int length = bufferSamples(Math.max(80, lowestHz));
    return track(new McLeodPitchMethod(Sound.RATE_HZ, length), length, length / 2, sound, audible);
  }

  private static int bufferSamples(double lowestHz) {
    return Math.max(512, 64 * (int) Math.ceil(2.1 * Sound.RATE_HZ / lowestHz / 64));
  }

  private static double[] track(
      PitchDetector detector, int length, int lead, Sound sound, boolean[] audible) {
    double[] cents = Series.unknown(audible.length);
    for (int frame = 0; frame < cents.length; frame++) {
      if (audible[frame]) {
        int from = sound.centre(frame) - lead;
        PitchDetectionResult found =
            detector.getPitch(Arrays.copyOfRange(sound.samples(), from, from + length));
        if (found.isPitched() && found.getPitch() > 0) {
          cents[frame] = Pitch.cents(found.getPitch());
        }
      }
    }
    return cents;
  }
}
