package undula.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.dsp.Span;
import undula.salience.Salience;
import undula.vibrato.Line;

/**
 * What one chunk of a recording holds.
 *
 * @param frames counted in the whole recording
 * @param restLevelsDb for each of them, the first part's level where it has no line
 * @param salience null if no templates were used
 * @param mixed whether any of it was taken as a mix
 * @param chordFrames for how long its lines follow the period that several notes share
 */
@SuppressWarnings("ArrayRecordComponent")
record Stretch(
    Span frames,
    double[] restLevelsDb,
    List<Line> lines,
    @Nullable Salience salience,
    boolean mixed,
    int chordFrames) {}
