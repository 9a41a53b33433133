package undula.io.tables;

import undula.music.Interval;
import undula.music.Verdict;

/**
 * What is known to be true of a note. NaN stands for unknown.
 *
 * @param verdict {@link Verdict#CANNOT_TELL} where the label does not say
 */
public record LabelledNote(
    Interval time, double pitchHz, Verdict verdict, double rateHz, double extentCents) {}
