package undula.score;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells from the name of a part or an instrument whether its pitch is fixed. */
final class InstrumentNames {
  // The patterns are in lower case and without accents. The clavichord is not fixed: it has Bebung.
  private static final Pattern FIXED =
      words(
          "pianos?|piani|pianino|pianofortes?|fortepiano?|pno|pf|pft|pfte|(hammer)?[kc]lavier"
              + "|klav|klaver|klavir|flugel|zongora|piyano|keyboards?|kbd|teclado|tastiera"
              + "|harpsichords?|hpsd|hpschd|hpd|(clavi|gravi)?cembal[oi]|cemb|clavecin|clavecimbel"
              + "|klavecimbel|klawesyn|clavicemb|cravo|spinett?[ao]?|epinette|virginals?"
              + "|harps?|harpes?|harfen?|harfa|harpa|arp[ae]|hp|hrp"
              + "|organs?|organo|organy|orgue|\\p{L}*orgel|orgao|orgona|varhany|org|harmonium"
              + "|accordi?[eo]o?n|akkordeon|acordeon|fisarmonica|bandoneon|concertina"
              + "|celest[ae]|glockenspiel|glock|carillon|campanelli|chimes|bells|handbells|crotales"
              + "|[xk]s?[iy]lo(ph|f)on[eo]?|vibra(ph|f)on[eo]?|vibes|marimba"
              + "|cimbalom|hackbrett|timpani|pauken|timbales"
              + "|фортеп[иіь]ано|ф-но|рояль|пианино|клавесин|арфа|орган|челеста|баян|πιανο",
          "ピアノ|チェンバロ|ハープ|オルガン|チェレスタ|钢琴|鋼琴|竖琴|豎琴|风琴|風琴|键琴|鍵琴|피아노|하프|오르간");

  private static final Pattern FLEXIBLE =
      words(
          "viol\\p{L}*|vl[nac]?|vn|va|vc|vcl|fiddle|geige|bratsche|cell[oi]s?|gamba|strings?"
              + "|[ck]ontraba\\p{L}*|contrebasse|erhu|guitar\\p{L}*|gitarre|chitarra|lute|mandolin\\p{L}*"
              + "|flut\\p{L}*|flaut\\p{L}*|\\p{L}*flote|piccolo|recorder|whistle|obo[ei]s?|hautbois"
              + "|[ck]larinet\\p{L}*|bassoons?|basson|fagot\\p{L}*|sax\\p{L}*"
              + "|trumpets?|tromp\\p{L}*|tromb\\p{L}*|posaune|\\p{L}*horns?|cor|corn[oi]|cornet|tuba"
              + "|harmonica|clavichord|clavicord[eio]*|theremin"
              + "|vocals?|singers?|gesang|singstimme|canto|chant|choir|chorus|chor|coro|choeur"
              + "|скрипка|альт|виолончель|флейта|голос|вокал",
          "イオリン|ビオラ|チェロ|フルート|提琴|二胡|歌|声|聲|바이올린|첼로");

  // These name a singer, or else a line of another instrument, as in "Organ bass".
  private static final Pattern REGISTER =
      words(
          "voices?|voix|voce|voz|stimme|sopran[oi]?s?|mezzo|(contr)?altos?|alt|(counter)?tenore?s?"
              + "|bar[iy]ton[eo]?|bass[eio]?s?|сопрано|тенор|баритон|бас",
          "ソプラノ|テノール");

  private static final Pattern HARMONICA = Pattern.compile("(blues|mouth|french) (harp|organ)");
  private static final Pattern CONJUNCTION =
      words("and|or|with|und|oder|et|ou|ed?|o|y|и", "[&+,/(]");

  private InstrumentNames() {}

  private static Pattern words(String whole, String anywhere) {
    return Pattern.compile(plain("(?<!\\p{L})(" + whole + ")(?!\\p{L})|" + anywhere));
  }

  /** Without accents. */
  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
  }

  /**
   * Empty if the name is of no known instrument. A part that two instruments share, such as
   * "Violone e Organo", is not fixed. In "Violin Sonata: Piano" the last instrument decides.
   */
  static Optional<Boolean> hasFixedPitch(String name) {
    String text = HARMONICA.matcher(plain(name).toLowerCase(Locale.ROOT)).replaceAll("harmonica");
    int fixed = lastEnd(FIXED, text);
    int flexible = lastEnd(FLEXIBLE, text);
    if (flexible < 0 && !REGISTER.matcher(text).find()) {
      return fixed < 0 ? Optional.empty() : Optional.of(true);
    }
    return Optional.of(fixed > flexible && !CONJUNCTION.matcher(text).find());
  }

  private static int lastEnd(Pattern pattern, String text) {
    return pattern.matcher(text).results().mapToInt(MatchResult::end).max().orElse(-1);
  }
}
