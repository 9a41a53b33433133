package undula.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undula.alignment.Reference.Branch;

/**
 * One step of dynamic time warping, over tiles of the reference's places. A path may start and end
 * anywhere, take the reference's branches, and leave the reference where nothing in it fits. Each
 * place remembers only a chain of marks, and the chains soon merge, so little memory is needed.
 */
final class TimeWarp {
  /** The cost of moving on by 0, 1, 2 and more places in one step. */
  static final float[] ANY_TEMPO = {0.02f, 0, 0.02f, 0.04f, 0.06f};

  static final float[] KNOWN_TEMPO = {0.1f, 0, 0.1f, 0.3f};

  private static final int MARK_STEPS = 4;
  // In steps of perfect fit. A wrong reference can gather about this much by chance.
  private static final float ENTRY_COST = 5;
  private static final float BRANCH_COST = 0.5f;
  private static final int TILE_PLACES = 128;
  private static final int NEAR_TILES = 3;
  // Further behind the best path than a new start would be.
  private static final float BEAM = 2 * ENTRY_COST;
  private static final int MOST_RIVAL_TILES = 12;

  /** A mark has a place, or is a branch, or opens a take. */
  record Mark(int step, int place, @Nullable Branch branch, @Nullable Mark before) {
    boolean opens() {
      return place < 0;
    }
  }

  /** For each of some neighbouring places, the best path that ends there. */
  @SuppressWarnings("ArrayRecordComponent")
  record Tile(float[] totals, @Nullable Mark[] marks, int best) {
    float top() {
      return totals[best];
    }
  }

  /**
   * The paths before a step. {@code outside} is the total of the best that has left the reference.
   */
  record Frontier(
      int step,
      Map<Integer, Tile> tiles,
      int bestPlace,
      float outside,
      @Nullable Mark outsideMark) {
    static final Frontier START = new Frontier(0, Map.of(), 0, 0, null);

    private Frontier leftAt(int place, float cost) {
      Tile tile = tiles.get(place / TILE_PLACES);
      int at = place % TILE_PLACES;
      return tile == null || tile.totals[at] - cost <= outside
          ? this
          : new Frontier(
              step,
              tiles,
              bestPlace,
              tile.totals[at] - cost,
              new Mark(step - 1, place, null, tile.marks[at]));
    }
  }

  private final Reference reference;
  private final float[] moveCosts;
  private final int tileCount;
  private final Map<Integer, List<Branch>> branchesIntoTile = new HashMap<>();
  private final Map<Integer, BitSet> tilesBranchedTo = new HashMap<>();
  private long placesComputed;

  TimeWarp(Reference reference, float[] moveCosts) {
    this.reference = reference;
    this.moveCosts = moveCosts;
    tileCount = (reference.places + TILE_PLACES - 1) / TILE_PLACES;
    for (Branch branch : reference.branches) {
      int tile = target(branch) / TILE_PLACES;
      branchesIntoTile.computeIfAbsent(tile, key -> new ArrayList<>()).add(branch);
      tilesBranchedTo.computeIfAbsent(source(branch) / TILE_PLACES, key -> new BitSet()).set(tile);
    }
  }

  private int source(Branch branch) {
    return Math.max(0, (int) Math.round(branch.fromS() / reference.placeS) - 1);
  }

  private int target(Branch branch) {
    return (int) Math.round(branch.toS() / reference.placeS);
  }

  /** Whether some of the reference can lie too far from the best path to be computed. */
  boolean prunes() {
    return tileCount > NEAR_TILES + 1;
  }

  /** The work so far, summed over the steps. */
  long placesComputed() {
    return placesComputed;
  }

  /**
   * The paths after one more step of the recording.
   *
   * @param everywhere whether a take may start anywhere, or only near the best path and at the top
   */
  Frontier advanced(Frontier before, PitchProfile heard, boolean everywhere, boolean last) {
    int near = before.bestPlace / TILE_PLACES;
    BitSet entered = new BitSet();
    entered.set(0);
    entered.set(
        everywhere ? 0 : Math.max(0, near - NEAR_TILES),
        everywhere ? tileCount : Math.min(tileCount, near + NEAR_TILES + 1));
    BitSet computed = everywhere ? new BitSet() : reachable(before);
    computed.or(entered);
    Mark opens = new Mark(before.step, -1, null, before.outsideMark);
    Map<Integer, Tile> tiles = new TreeMap<>();
    float chance = reference.chanceLikeness(heard);
    int best = 0;
    float top = Float.NEGATIVE_INFINITY;
    for (int index = 0; index >= 0; index = computed.nextSetBit(index + 1)) {
      int first = index * TILE_PLACES;
      float[] gains =
          reference.gains(heard, chance, first, Math.min(TILE_PLACES, reference.places - first));
      Tile tile = tile(before, gains, index, entered.get(index) ? opens : null);
      tiles.put(index, tile);
      best = tile.top() > top ? index * TILE_PLACES + tile.best : best;
      top = Math.max(top, tile.top());
    }
    // To stop in the middle of a piece is as unusual as to start there.
    return new Frontier(before.step + 1, tiles, best, before.outside, before.outsideMark)
        .leftAt(best, last ? 0 : ENTRY_COST / 2)
        .leftAt(reference.lastPlace, 0);
  }

  /** The tiles that the best paths so far can step or branch to. */
  private BitSet reachable(Frontier before) {
    BitSet tiles = new BitSet();
    before.tiles.entrySet().stream()
        .filter(each -> each.getValue().top() > before.outside - BEAM)
        .sorted(Comparator.comparingDouble(each -> -each.getValue().top()))
        .limit(MOST_RIVAL_TILES)
        .map(Map.Entry::getKey)
        .forEach(
            index -> {
              tiles.set(index, Math.min(tileCount, index + 2));
              tiles.or(tilesBranchedTo.getOrDefault(index, tiles));
            });
    return tiles;
  }

  /** One tile, a step later. Without {@code opens}, no take may start in it. */
  private Tile tile(Frontier before, float[] gains, int index, @Nullable Mark opens) {
    int first = index * TILE_PLACES;
    int count = gains.length;
    placesComputed += count;
    Tile tile = moved(before, index, gains, opens);
    for (Branch branch : branchesIntoTile.getOrDefault(index, List.of())) {
      Tile source = before.tiles.get(source(branch) / TILE_PLACES);
      int from = source(branch) % TILE_PLACES;
      int to = target(branch) - first;
      if (source != null && source.totals[from] - BRANCH_COST + gains[to] > tile.totals[to]) {
        tile.totals[to] = source.totals[from] - BRANCH_COST + gains[to];
        tile.marks[to] = new Mark(before.step, first + to, branch, source.marks[from]);
      }
    }
    int best = 0;
    for (int i = 0; i < count; i++) {
      best = tile.totals[i] > tile.totals[best] ? i : best;
    }
    // Most paths are so far behind that a new start will replace them, and need no mark.
    float least =
        opens == null ? Float.NEGATIVE_INFINITY : before.outside - ENTRY_COST - BRANCH_COST;
    for (int i = 0; before.step % MARK_STEPS == 0 && i < count; i++) {
      if (tile.totals[i] > least) {
        tile.marks[i] = new Mark(before.step, first + i, null, tile.marks[i]);
      }
    }
    return new Tile(tile.totals, tile.marks, best);
  }

  private Tile moved(Frontier before, int index, float[] gains, @Nullable Mark opens) {
    int reach = moveCosts.length - 1;
    Tile earlier = new Tile(new float[reach + gains.length], new Mark[reach + gains.length], 0);
    Arrays.fill(earlier.totals, Float.NEGATIVE_INFINITY);
    copy(before.tiles.get(index - 1), TILE_PLACES - reach, earlier, 0, reach);
    copy(before.tiles.get(index), 0, earlier, reach, gains.length);
    float outside = opens == null ? Float.NEGATIVE_INFINITY : before.outside;
    // Of two places that are alike, the start of the piece is the likelier.
    float within = outside - (before.step == 0 ? ENTRY_COST / 2 : ENTRY_COST) - BRANCH_COST;
    Tile tile = new Tile(new float[gains.length], new Mark[gains.length], 0);
    for (int i = 0; i < gains.length; i++) {
      float total = index == 0 && i == 0 ? outside - ENTRY_COST / 2 : within;
      int from = -1;
      for (int move = 0; move <= reach; move++) {
        if (earlier.totals[reach + i - move] - moveCosts[move] > total) {
          total = earlier.totals[reach + i - move] - moveCosts[move];
          from = reach + i - move;
        }
      }
      tile.totals[i] = total + gains[i];
      tile.marks[i] = from < 0 ? opens : earlier.marks[from];
    }
    return tile;
  }

  private static void copy(@Nullable Tile source, int from, Tile target, int to, int count) {
    if (source != null) {
      System.arraycopy(source.totals, from, target.totals, to, count);
      System.arraycopy(source.marks, from, target.marks, to, count);
    }
  }
}
