package undula.music;

/** A figure of many notes, with its 95 % confidence interval. */
public record Estimate(double value, double low, double high) {}
