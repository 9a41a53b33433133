package undula.alignment;

import undula.dsp.Span;
import undula.score.ScoreNote;

/**
 * A note of the score, one time that it is played.
 *
 * @param frames when it sounds in the recording
 */
public record Placed(ScoreNote note, Span frames) {}
