package undula.vibrato;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import undula.dsp.Series;
import undula.dsp.Span;

/** What is known of a line beside its pitch and level, for each of its frames. */
public final class Evidence {
  /** Where a line comes from, which says what a verdict on it claims. */
  public enum Source {
    /** A curve without its sound: a user's pitch track, or the swing of a hand. */
    GIVEN,
    /** A periodicity tracker, without a network. */
    TRACED,
    /** The correlogram and the refiner, on sound that holds nothing else. */
    DRY_SOLO,
    /** The soloist network. The vibrato must be the soloist's. */
    SOLOIST,
    /** The soloist network. The vibrato may be anyone's. */
    ANYONE,
    /** A note of a score or of the voices. The vibrato must be its player's. */
    ENSEMBLE,
    /** A note of an ensemble that one of the tests of Li et al. has judged. */
    ENSEMBLE_PUBLISHED;

    boolean isEnsemble() {
      return this == ENSEMBLE || this == ENSEMBLE_PUBLISHED;
    }
  }

  /** Each source gives some of these. */
  public enum Cue {
    /** The share of the pitch's variance that a sliding sinusoid explains. */
    SINUSOID_FIT,
    /** From 0 to 1: the fit, weighed by the extent and the drift. */
    SUPPORT,
    /** The refiner's. */
    VIBRATO_PROBABILITY,
    /** The note source's, that the part has this pitch. */
    PITCH_PROBABILITY,
    /** The soloist network's, that anyone has vibrato at this pitch. */
    RIDGE_PROBABILITY,
    /** From 0 to 1: how usual this pitch is for the soloist. */
    REGISTER_WEIGHT,
    /** From 0 to 1: how like the soloist's its timbre is. */
    FAMILY_WEIGHT,
    /** How much vibrato others have in the seconds around. */
    RIVAL_ACTIVITY,
    /** How much vibrato others have near this pitch. */
    RIVAL_REGISTER,
    /** How far the refiner would move the pitch. */
    CORRECTION_CENTS,
    /** From 0 to 1: how free its harmonics are of other sound. */
    COHERENCE,
    /** Its harmonics against all the sound. */
    HARMONIC_SHARE_DB,
    /** Its harmonics against the soloist's in the seconds around. */
    RELATIVE_LEVEL_DB,
    /** All the sound against what it is in the seconds around, while the soloist plays. */
    RELATIVE_MIX_LEVEL_DB,
    /** That a note of an ensemble is played at all, before it was measured. */
    NOTE_PROBABILITY,
    /** From 0 to 1: how much of the power at its harmonics is expected to be its own. */
    OWN_SHARE,
    /** From 0 to 1: how far other notes' partials keep away from its lower harmonics. */
    CLEARNESS,
    /** 1 where another player has the same note. */
    UNISON,
    /** How much of their other notes its player has vibrato in. */
    PLAYER_VIBRATO_SHARE,
    /** Its player's usual rate on notes that nobody else has. NaN if those have no vibrato. */
    PLAYER_RATE_HZ,
    /** The pitch of the note that has most of its harmonics too. */
    RIVAL_CENTS,
    /** The share of its harmonics and frames that that note has. */
    RIVAL_OVERLAP,
    /** That note's {@link #OWN_SHARE}. */
    RIVAL_OWN_SHARE
  }

  private final Source source;
  private final int frames;
  private final Map<Cue, double[]> cues = new EnumMap<>(Cue.class);

  private int part = -1;

  public Evidence(Source source, int frames) {
    this.source = source;
    this.frames = frames;
  }

  Source source() {
    return source;
  }

  /** Names the part of an ensemble, counted from 0, whose player the verdict is about. */
  public Evidence ofPart(int number) {
    part = number;
    return this;
  }

  /** The source, and the part or -1, as the calibration's log has them. */
  String claim() {
    return source + " " + part;
  }

  public Evidence put(Cue cue, double[] values) {
    cues.put(cue, values);
    return this;
  }

  public Evidence put(Cue cue, double value) {
    return put(cue, Series.constant(frames, value));
  }

  /** Enters a cue for some of the frames. */
  void put(Cue cue, int firstFrame, double[] values) {
    double[] all = cues.computeIfAbsent(cue, absent -> new double[frames]);
    System.arraycopy(values, 0, all, firstFrame, values.length);
  }

  boolean has(Cue cue) {
    return cues.containsKey(cue);
  }

  /** NaN if the source does not give this cue. */
  double[] of(Cue cue, Span span) {
    double[] values = cues.get(cue);
    return values == null ? Series.unknown(span.length()) : span.of(values);
  }

  /** As if the line had been traced without a network, which leaves its shape to decide. */
  Evidence withoutNetworks() {
    Evidence plain = as(Source.TRACED);
    plain.cues.keySet().retainAll(EnumSet.of(Cue.SINUSOID_FIT, Cue.SUPPORT, Cue.HARMONIC_SHARE_DB));
    return plain;
  }

  Evidence as(Source other) {
    Evidence same = new Evidence(other, frames);
    same.cues.putAll(cues);
    return same;
  }
}
