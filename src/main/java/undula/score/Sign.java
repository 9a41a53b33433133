package undula.score;

import java.util.Set;

/**
 * A sign that bears on the order of playing.
 *
 * @param name tells one segno or coda from another; may be empty
 * @param times for a backward repeat, how often its section is played; for an ending or a jump, the
 *     times through at which it is taken. Empty if the score does not say
 */
record Sign(Kind kind, double timeS, String name, Set<Integer> times) {
  enum Kind {
    FORWARD_REPEAT,
    BACKWARD_REPEAT,
    /** Beside a backward repeat: it is also taken after a da capo or dal segno. */
    REPEAT_AFTER_JUMP,
    ENDING_START,
    ENDING_STOP,
    /** A thin and a thick line, also those of a repeat. */
    FINAL_BARLINE,
    SEGNO,
    CODA,
    DA_CAPO,
    DAL_SEGNO,
    TO_CODA,
    FINE
  }
}
