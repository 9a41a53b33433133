package undula.dsp;

/** The values from one to another. */
public record Range(double from, double to) {}
