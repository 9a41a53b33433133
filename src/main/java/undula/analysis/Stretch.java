package undula.analysis;

import java.util.List;
import undula.dsp.Span;
import undula.vibrato.Line;

/**
 * What one chunk of a recording holds.
 *
 * @param frames counted in the whole recording
 * @param restLevelsDb for each of them, the first part's level where it has no line
 */
@SuppressWarnings("ArrayRecordComponent")
record Stretch(Span frames, double[] restLevelsDb, List<Line> lines) {}
