package undula.analysis;

import undula.music.Parameter;
import undula.pipeline.network.SoloInstrument;
import undula.pipeline.sources.dry.SoloPitch;
import undula.pipeline.sources.voices.MultiPitch;
import undula.published.driedger.Bank;
import undula.published.gleiser.FixedFilters;
import undula.published.li.PublishedDetector;
import undula.video.Film;
import undula.video.fusion.AudioVisualFusion;

/**
 * A value of a setting that has named values, for {@link Analyser#with(Choice)}. The first of each
 * kind is the default. Later releases may add kinds and values.
 */
public interface Choice {
  /** The constant's name. The command writes it in lower case, with a hyphen for an underscore. */
  String name();

  /** The setting that it is a value of. */
  Parameter parameter();

  /**
   * Whether to follow the soloist, to trace one dry line, or to find only the notes with vibrato.
   */
  enum Mode implements Choice {
    AUTO,
    SOLO,
    MIX;

    @Override
    public Parameter parameter() {
      return Sources.MODE;
    }
  }

  /** Whom to follow as the soloist. */
  enum Instrument implements Choice {
    ANY,
    VIOLIN,
    VIOLA,
    CELLO,
    BASS,
    FLUTE,
    OBOE,
    CLARINET,
    BASSOON,
    SAXOPHONE,
    TRUMPET,
    HORN,
    TROMBONE,
    ERHU,
    GUITAR,
    VOICE,
    SOPRANO,
    ALTO,
    TENOR,
    BARITONE,
    BASS_VOICE;

    @Override
    public Parameter parameter() {
      return SoloInstrument.PARAMETER;
    }
  }

  /** What finds the pitch line of a solo. */
  enum Tracker implements Choice {
    CORRELOGRAM,
    YIN,
    MCLEOD;

    @Override
    public Parameter parameter() {
      return SoloPitch.TRACKER;
    }
  }

  /** How the curves are filtered. */
  enum Filters implements Choice {
    ADAPTIVE,
    GLEISER;

    @Override
    public Parameter parameter() {
      return FixedFilters.PARAMETER;
    }
  }

  /** How vibrato is found in a mix. */
  enum Templates implements Choice {
    NETWORK,
    DRIEDGER_30,
    DRIEDGER_285,
    DRIEDGER_OWN;

    @Override
    public Parameter parameter() {
      return Bank.TEMPLATES;
    }
  }

  /** How a note of an ensemble is judged. */
  enum Detector implements Choice {
    CYCLES,
    AUTOCORRELATION,
    FOURIER;

    @Override
    public Parameter parameter() {
      return PublishedDetector.PARAMETER;
    }
  }

  /** How voices are found without a score. */
  enum Multipitch implements Choice {
    NETWORK,
    DUAN;

    @Override
    public Parameter parameter() {
      return MultiPitch.METHOD;
    }
  }

  /** What decides on vibrato in a film. */
  enum Evidence implements Choice {
    BOTH,
    SOUND,
    PICTURE;

    @Override
    public Parameter parameter() {
      return AudioVisualFusion.EVIDENCE;
    }
  }

  /** How the left hand is judged. */
  enum Motion implements Choice {
    CYCLES,
    SVM,
    PCA;

    @Override
    public Parameter parameter() {
      return Film.MOTION;
    }
  }

  /** How play is told from rest in a film. */
  enum PlayRest implements Choice {
    FUSED,
    DINESH;

    @Override
    public Parameter parameter() {
      return Film.PLAY_REST;
    }
  }
}
