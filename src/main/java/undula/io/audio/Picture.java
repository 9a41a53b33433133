package undula.io.audio;

/**
 * One frame.
 *
 * @param pixels row by row: a byte of grey for each, or three of blue, green and red
 */
@SuppressWarnings("ArrayRecordComponent")
public record Picture(int width, int height, byte[] pixels) {}
