package undula.analysis;

import undula.music.Settings;

/** All that a user has set. */
record Request(Settings settings, Corrections corrections, Companions companions, Footage footage) {
  Request with(Settings changed) {
    return new Request(changed, corrections, companions, footage);
  }

  Request with(Corrections changed) {
    return new Request(settings, changed, companions, footage);
  }

  Request with(Companions changed) {
    return new Request(settings, corrections, changed, footage);
  }

  Request with(Footage changed) {
    return new Request(settings, corrections, companions, changed);
  }
}
