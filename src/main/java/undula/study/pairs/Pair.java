package undula.study.pairs;

import undula.music.Figure;
import undula.music.Place;

/** One note of the piece, as two performances have it. */
record Pair(PlayedNote own, PlayedNote reference) {
  /** NaN unless both have a vibrato that counts. */
  double difference(Figure figure) {
    return own.figure(figure) - reference.figure(figure);
  }

  /** The place in the score, which either may know. */
  Place place() {
    return reference.place.note().isEmpty() ? own.place : reference.place;
  }
}
