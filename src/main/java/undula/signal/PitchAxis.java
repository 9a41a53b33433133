package undula.signal;

/** Bins evenly spaced in pitch, from one MIDI note to another. */
public record PitchAxis(int lowestMidi, int highestMidi, int binsPerSemitone) {
  public int bins() {
    return (highestMidi - lowestMidi) * binsPerSemitone + 1;
  }

  public double stepCents() {
    return 100.0 / binsPerSemitone;
  }

  /** A bin's pitch, in cents above 440 Hz. */
  public double cents(double bin) {
    return 100.0 * (lowestMidi - 69) + bin * stepCents();
  }

  public double bin(double cents) {
    return (cents - cents(0)) / stepCents();
  }
}
