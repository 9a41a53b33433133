package undula.pipeline.model;

import java.util.Collections;
import java.util.List;

/**
 * The players whose every note a source gives. Any other note is kept only for its vibrato.
 *
 * @param soloist whether its one player may have others beside them
 */
public record Lineup(List<Player> players, boolean soloist) {
  public static final Lineup SOLOIST = new Lineup(List.of(Player.UNNAMED), true);
  public static final Lineup NOBODY = new Lineup(List.of(), false);

  /**
   * Who has a part.
   *
   * @param heard false for one who is only seen
   * @param expected each of these is listed, also if it is not heard
   */
  public record Player(
      String name, boolean fixedPitch, boolean heard, List<ExpectedNote> expected) {
    public static final Player UNNAMED = new Player("", false, true, List.of());
    public static final Player UNHEARD = new Player("", false, false, List.of());
  }

  /** So many equals. */
  public static Lineup of(int count, Player each) {
    return new Lineup(Collections.nCopies(count, each), false);
  }

  /** Whether it is a score's. */
  public boolean isWritten() {
    return players.stream().anyMatch(player -> !player.expected().isEmpty());
  }

  public boolean hasPart(int part) {
    return part >= 0 && part < players.size();
  }
}
