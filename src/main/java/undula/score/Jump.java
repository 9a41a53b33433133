package undula.score;

/** A place where players may go on elsewhere: a repeat, a later ending, a da capo or a coda. */
public record Jump(double fromS, double toS) {}
