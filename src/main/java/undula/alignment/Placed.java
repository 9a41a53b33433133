package undula.alignment;

import undula.score.ScoreNote;
import undula.signal.Span;

/**
 * A note of the score, one time that it is played.
 *
 * @param frames when it sounds in the recording
 */
public record Placed(ScoreNote note, Span frames) {}
