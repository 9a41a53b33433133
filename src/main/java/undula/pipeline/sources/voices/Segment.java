package undula.pipeline.sources.voices;

import undula.signal.Span;

/**
 * A note, or a stretch of one, that goes to a voice as a whole.
 *
 * @param probability that it sounds
 * @param note the same number for the segments of one note
 */
public record Segment(Span frames, double cents, double probability, int note) {}
