package undula.analysis;

import undula.io.audio.Excerpt;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.sources.dry.SoloPitch;
import undula.pipeline.sources.voices.MultiPitch;
import undula.published.driedger.Bank;
import undula.published.li.PublishedDetector;
import undula.video.Film;
import undula.video.fusion.AudioVisualFusion;

/** Refuses settings, corrections and companions that contradict each other. */
record OptionConflicts(
    Settings settings, Corrections corrections, Companions companions, Footage footage) {
  OptionConflicts(Request request) {
    this(request.settings(), request.corrections(), request.companions(), request.footage());
  }

  void check() {
    checkBelow(Limits.MIN_RATE, Limits.MAX_RATE);
    checkBelow(Limits.MIN_EXTENT, Limits.MAX_EXTENT);
    checkBelow(PitchLimits.MIN_PITCH, PitchLimits.MAX_PITCH);
    checkExcerpt();
    checkEnsemble();
    String mode = settings.text(Sources.MODE);
    if (Bank.isPublished(settings) && mode.equals("solo")) {
      throw new IllegalArgumentException("templates are not used in solo mode");
    }
    if (corrections.leadOneLine() && (Bank.isPublished(settings) || mode.equals("mix"))) {
      throw new IllegalArgumentException("a guide or a pitch track describes one line, not a mix");
    }
    if (corrections.guideHz().frames() > 0
        && (corrections.pitchHz() != null || settings.get(SoloPitch.TRACKER) != 0)) {
      throw new IllegalArgumentException(
          "a guide leads the correlogram tracker, so it cannot go with another or with a pitch track");
    }
  }

  private void checkExcerpt() {
    Excerpt excerpt = Excerpt.of(settings);
    if (!excerpt.equals(Excerpt.WHOLE) && companions.linked()) {
      throw new IllegalArgumentException(
          "a link is found by the whole sound as it plays, so it does not go with start, end or transfer-speed");
    }
    Curve hz = corrections.pitchHz();
    if (hz != null) {
      excerpt.checkStart("the pitch track", Curve.timeS(hz.frames()));
    }
  }

  private void checkEnsemble() {
    if (companions.score() != null && companions.players() != null) {
      throw new IllegalArgumentException("a score tells the voices, so they cannot be given too");
    }
    if (companions.transposition().isPresent()
        && companions.score() == null
        && !companions.linked()) {
      throw new IllegalArgumentException("transpose needs a score");
    }
    if (companions.nameParts() && (corrections.leadOneLine() || Bank.isPublished(settings))) {
      throw new IllegalArgumentException(
          "a guide, a pitch track and templates do not go with a score or voices");
    }
    if (footage.film() != null && settings.text(AudioVisualFusion.EVIDENCE).equals("sound")) {
      throw new IllegalArgumentException("a video is of no use where only the sound is evidence");
    }
    if (!companions.nameParts() && PublishedDetector.isChosen(settings)) {
      throw new IllegalArgumentException("a detector needs a score or voices");
    }
    if (companions.model() != null && !MultiPitch.isPublished(settings)) {
      throw new IllegalArgumentException("a pitch model is for the multi-pitch method duan");
    }
    // A film's players are voices too.
    boolean filmed = settings.get(Film.PLAYERS) > 0 || settings.get(Film.PLAY_REST) != 0;
    if (companions.players() == null
        && !companions.linked()
        && !filmed
        && MultiPitch.isPublished(settings)) {
      throw new IllegalArgumentException(
          "a multi-pitch method or model needs voices, or a film's players");
    }
  }

  private void checkBelow(Parameter low, Parameter high) {
    if (settings.get(low) >= settings.get(high)) {
      throw new IllegalArgumentException(low.id() + " must be below " + high.id());
    }
  }
}
