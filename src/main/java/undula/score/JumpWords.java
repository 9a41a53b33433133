package undula.score;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import undula.score.Sign.Kind;

/**
 * The sign that printed words stand for. "D.C." is an order only where the words on either side
 * belong to one: "tacet on D.C." and "D.C. Smith" merely hold it.
 *
 * @param named whether it comes with a movement's name. "Aria da capo" may then also be a title
 * @param times the time through that a Fine names, if any
 */
record JumpWords(Kind kind, boolean named, Set<Integer> times) {
  // The patterns are for words in lower case, without accents or punctuation.
  private static final String MOVEMENT =
      "(m|men|min|trio|aria|air|tema|thema|theme|coro|chorus|refrain|tempo|primo|prima|parte"
          + "|(menu|minu|scherz|allegr|andant|adagi|prest|vivac|minor|maggior|gavot|bourr|passepied"
          + "|rigaudon|polon|polac|polk|mazur|wal[tz]|vals|landler|mar[cs]|rond|danz|tanz|intro)"
          + "\\w*)( (i+|\\d\\w{0,2}))?";
  private static final String BEFORE =
      "e|ed|et|poi|dopo|nuovo|indi|segue|attacca|and|then|und|dann|puis|time|volta|x|\\dx"
          + "|rit|rall|ritard";
  private static final String AFTER =
      "al|alla|all|a|ad|dal|sin|sino|fin|fino|fine|senza|con|col|ma|e|ed|poi|il|ilo|la|lo|del"
          + "|to|till|until|with|w|without|no|take|and|then|last|second|bis|ohne|mit|und"
          + "|jusqu|sans|avec|et|\\d\\w{0,2}";
  // The words that say when something holds, as in "only on the D.S.".
  private static final String WHEN =
      "(on|in|at|for|after|before|during|until|the|only|tacet|time|x|last|first|second|third"
          + "|dopo|nel|nella|per|il|la|solo|volta|seconda|terza|ultima|nur|bei|beim|nach|mal"
          + "|au|apres|fois|dc|ds|\\d\\w{0,3})\\b";

  private static final Pattern RETURN = Pattern.compile("\\b(dc|ds)\\b");
  private static final Pattern FINE = Pattern.compile("(%s )*+fine( %1$s)*+".formatted(WHEN));
  private static final Pattern TO_CODA =
      Pattern.compile("(%s )*+(to|al|alla) coda.*".formatted(WHEN));

  static Optional<JumpWords> of(String printed) {
    String words =
        InstrumentNames.plain(printed)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\b(d\\.\\s*c|da\\s*capo)\\b", "dc")
            .replaceAll("\\b(d\\.\\s*s(\\.s)?|dal\\s+segno)\\b", "ds")
            .replaceAll("[^\\p{L}\\d]+", " ")
            .strip()
            .replace("dc ds", "ds");
    Optional<JumpWords> back =
        RETURN.matcher(words).results().flatMap(sign -> asReturn(words, sign).stream()).findFirst();
    if (back.isPresent()) {
      return back;
    } else if (FINE.matcher(words).matches()) {
      return Optional.of(new JumpWords(Kind.FINE, false, times(words)));
    } else if (TO_CODA.matcher(words).matches()) {
      return Optional.of(new JumpWords(Kind.TO_CODA, false, Set.of()));
    }
    return Optional.of(new JumpWords(Kind.CODA, false, Set.of()))
        .filter(coda -> words.equals("coda"));
  }

  private static Optional<JumpWords> asReturn(String words, MatchResult sign) {
    String before = words.substring(0, sign.start()).strip();
    String after = words.substring(sign.end()).strip();
    boolean opens = before.isEmpty() || endsWith(before, BEFORE);
    boolean goesOn = after.isEmpty() || startsWith(after, AFTER);
    // Whatever "D.C. al Fine" follows is a name, unless it makes a remark of it.
    boolean followsName =
        endsWith(before, MOVEMENT) || (startsWith(after, "al|senza") && !endsWith(before, WHEN));
    if ((opens || followsName) && (goesOn || startsWith(after, MOVEMENT))) {
      Kind kind = sign.group().equals("dc") ? Kind.DA_CAPO : Kind.DAL_SEGNO;
      return Optional.of(new JumpWords(kind, !opens || !goesOn, Set.of()));
    }
    return Optional.empty();
  }

  private static Set<Integer> times(String words) {
    if (words.matches("(.* )?(2.*|seconda?)( .*)?")) {
      return Set.of(2);
    }
    return words.matches("(.* )?(3.*|third|terza)( .*)?") ? Set.of(3) : Set.of();
  }

  private static boolean startsWith(String words, String pattern) {
    return words.matches("(" + pattern + ")( .*)?");
  }

  private static boolean endsWith(String words, String pattern) {
    return words.matches("(.* )?(" + pattern + ")");
  }
}
