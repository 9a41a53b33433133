package undula.pitch;

/**
 * A known note as the refiner hears it, with {@link F0Refiner#MARGIN_FRAMES} either side.
 *
 * @param presenceLogit for each frame, that this note sounds there
 * @param harmonicPowers for each harmonic and frame, the mean square of all the sound in its filter
 */
@SuppressWarnings("ArrayRecordComponent")
public record NoteContour(F0Contour contour, double[] presenceLogit, double[][] harmonicPowers) {}
