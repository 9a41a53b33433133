package undula.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static undula.Trio.note;
import static undula.score.Scores.keys;
import static undula.score.Scores.played;
import static undula.score.Scores.spans;
import static undula.score.Scores.violin;

import java.util.List;
import org.junit.jupiter.api.Test;
import undula.io.files.BadFile;
import undula.score.ScoreNote.Mark;

class MusicXmlTest {
  private static final String SECOND_VOICE = "<voice>2</voice>";
  private static final String TIED = "<tie type='stop'/>";

  private static String attributes(String content) {
    return "<attributes>" + content + "</attributes>";
  }

  private static String move(String direction, int quarters) {
    return "<%s><duration>%d</duration></%s>".formatted(direction, quarters, direction);
  }

  private static String slur(String attributes) {
    return "<notations><slur " + attributes + "/></notations>";
  }

  private static String ornaments(String content) {
    return "<notations><ornaments>" + content + "</ornaments></notations>";
  }

  private static List<Integer> marked(Score score, Mark mark) {
    return played(score).stream().filter(it -> it.is(mark)).map(it -> (int) it.midi()).toList();
  }

  @Test
  void eachStaffHasItsTransposition() throws BadFile {
    String both = note(60, 1, "") + note(60, 1, "<staff>2</staff>");
    assertThat(
            keys(
                violin(
                    attributes(
                            "<transpose number='1'><chromatic>-2</chromatic></transpose>"
                                + "<transpose number='2'><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose>")
                        + both,
                    attributes("<transpose><chromatic>3</chromatic></transpose>") + both,
                    attributes(
                            "<transpose number='2'><chromatic>0</chromatic><double/></transpose>")
                        + both)))
        .containsExactly(58, 46, 63, 63, 63, 60, 48);
  }

  @Test
  void aChangeWithinABarHoldsFromItsPlaceInEveryVoice() throws BadFile {
    String up = attributes("<transpose><chromatic>1</chromatic></transpose>");
    assertThat(
            keys(
                violin(
                    note(60, 1, "") + up + note(60, 1, "") + move("backup", 2) + note(50, 2, ""))))
        .containsExactly(60, 50, 61);
  }

  @Test
  void aSlursNumberIsOneByDefault() throws BadFile {
    Score score =
        violin(
            note(60, 1, slur("type='start'"))
                + note(61, 1, "")
                + note(62, 1, slur("type='stop' number='1'"))
                + note(63, 1, slur("type='start' number='1'"))
                + note(64, 1, slur("type='start'") + slur("type='stop'"))
                + note(65, 1, slur("type='stop'"))
                + note(66, 1, slur("type='start' number='2'"))
                + note(67, 1, ""));
    assertThat(marked(score, Mark.SLURRED)).containsExactly(60, 61, 63, 64);
  }

  @Test
  void aSlurMayEndInAnotherVoice() throws BadFile {
    Score score =
        violin(
            note(60, 1, slur("type='start'")) + note(62, 1, SECOND_VOICE + slur("type='stop'")),
            note(64, 1, ""));
    assertThat(marked(score, Mark.SLURRED)).containsExactly(60);
  }

  @Test
  void aWavyLineContinuesATrillAndAloneIsNone() throws BadFile {
    String start = "<wavy-line type='start'/>";
    String stop = "<wavy-line type='stop'/>";
    Score score =
        violin(
            note(70, 1, ornaments("<trill-mark/>" + start))
                + note(71, 1, "")
                + note(55, 1, "<chord/>")
                + move("backup", 2)
                + note(50, 2, SECOND_VOICE),
            note(72, 1, ornaments(stop)) + note(73, 1, ""),
            note(74, 1, ornaments("<trill-mark/>" + start + stop)) + note(75, 1, ""),
            note(76, 1, ornaments(start)) + note(77, 1, ornaments(stop)));
    assertThat(marked(score, Mark.TRILL)).containsExactly(70, 71, 72, 74);
  }

  @Test
  void tiedNotesHaveTheOrnamentOfAnyAndTheSlurOfTheLast() throws BadFile {
    Score score =
        violin(
            note(60, 1, "")
                + note(60, 1, TIED + ornaments("<trill-mark/>") + slur("type='start'"))
                + note(62, 1, slur("type='stop'")));
    assertThat(played(score).get(0).marks()).containsExactlyInAnyOrder(Mark.TRILL, Mark.SLURRED);
  }

  @Test
  void aVoiceThatBrieflyDoublesAHeldNoteDoesNotCutIt() throws BadFile {
    String doubled = move("backup", 4) + note(55, 1, SECOND_VOICE) + note(60, 1, SECOND_VOICE);
    assertThat(spans(violin(note(60, 4, "") + doubled)))
        .containsExactly("60 0.00-4.00", "55 0.00-1.00");
    assertThat(
            spans(
                violin(
                    note(60, 4, "") + move("backup", 1) + note(60, 1, SECOND_VOICE),
                    note(60, 1, SECOND_VOICE) + move("backup", 1) + note(60, 4, TIED))))
        .containsExactly("60 0.00-8.00");
  }

  @Test
  void graceNotesTakeTheirTimeFromTheNoteThatTheyName() throws BadFile {
    assertThat(
            spans(
                violin(
                    note(60, 2, "")
                        + note(61, 0, "<grace steal-time-previous='25'/>")
                        + note(62, 0, "<grace steal-time-following='50'/>")
                        + note(63, 2, "")
                        + note(64, 0, "<grace/>"))))
        .containsExactly(
            "60 0.00-1.50", "61 1.50-2.00", "62 2.00-3.00", "63 3.00-3.88", "64 3.88-4.00");
  }

  @Test
  void cuesOssiasAndPercussionTakeTheirTimeInSilence() throws BadFile {
    Score score =
        violin(
            attributes(
                    "<clef number='3'><sign>percussion</sign></clef>"
                        + "<staff-details number='2'><staff-type>ossia</staff-type></staff-details>")
                + note(60, 1, "<cue/>")
                + note(61, 1, "<staff>2</staff>")
                + note(62, 1, "<staff>3</staff>")
                + "<note><unpitched/><duration>1</duration></note>"
                + note(64, 1, "<type size='cue'>quarter</type>"));
    assertThat(spans(score)).containsExactly("64 4.00-5.00");
  }

  @Test
  void divisionsMayChangeAndAltersBeFractions() throws BadFile {
    Score score =
        violin(
            note(60, 1, "")
                + attributes("<divisions>8</divisions>")
                + note(61, 4, "").replace("<alter>1", "<alter>0.5"));
    assertThat(played(score).get(1))
        .extracting(ScoreNote::midi, ScoreNote::endS)
        .containsExactly(60.5, 1.5);
  }

  @Test
  void anEmptyBarLastsAsItsSignatureSaysAndABarRepeatFillsIt() throws BadFile {
    String repeat = "<measure-style><measure-repeat type='%s'>1</measure-repeat></measure-style>";
    Score score =
        violin(
            attributes(
                "<time><beats>1+1</beats><beat-type>4</beat-type><beats>2</beats><beat-type>8</beat-type></time>"),
            note(60, 3, ""),
            attributes(repeat.formatted("start")),
            attributes(repeat.formatted("stop")),
            note(62, 3, ""));
    assertThat(spans(score)).containsExactly("60 3.00-6.00", "60 6.00-9.00", "62 12.00-15.00");
  }

  private static String style(String content) {
    return attributes("<measure-style>" + content + "</measure-style>");
  }

  @Test
  void aBarRepeatFillsOnlyItsStaff() throws BadFile {
    String lower = move("backup", 4) + note(48, 4, "<staff>2</staff>");
    String repeat =
        attributes("<measure-style number='2'><measure-repeat type='start'/></measure-style>");
    assertThat(keys(violin(note(60, 4, "") + lower, repeat + note(62, 4, ""))))
        .containsExactly(60, 48, 62, 48);
  }

  @Test
  void slashesHaveNoPitch() throws BadFile {
    Score score =
        violin(
            note(60, 1, "")
                + style("<slash type='start'><except-voice>2</except-voice></slash>")
                + note(71, 1, "")
                + style("<slash type='stop'/>")
                + note(62, 1, "<notehead>slashed</notehead>")
                + note(71, 1, "<notehead>slash</notehead>")
                + move("backup", 3)
                + note(50, 1, SECOND_VOICE));
    assertThat(spans(score)).containsExactly("60 0.00-1.00", "50 1.00-2.00", "62 2.00-3.00");
  }

  @Test
  void aBeatRepeatIsPlayedWhetherOrNotItsNotesAreWritten() throws BadFile {
    String start = attributes("<divisions>2</divisions>");
    String beat = note(60, 1, "") + note(62, 1, "");
    String repeat = style("<beat-repeat type='start'/>");
    String end = style("<beat-repeat type='stop'/>") + note(64, 6, "");
    String rest = "<note><rest/><duration>2</duration></note>";
    List<String> written = spans(violin(start + beat.repeat(4), beat + end));
    for (String under : List.of(beat, rest, note(71, 2, "<notehead>slash</notehead>"))) {
      assertThat(spans(violin(start + beat + repeat + under.repeat(3), under + end)))
          .isEqualTo(written);
    }
    assertThat(spans(violin(start + beat + repeat, rest + end))).isEqualTo(written);
  }

  @Test
  void theRepeatedBeatOfSixEightIsDotted() throws BadFile {
    String time = "<divisions>2</divisions><time><beats>6</beats><beat-type>8</beat-type></time>";
    String beat = note(60, 1, "") + note(62, 2, "");
    assertThat(spans(violin(attributes(time) + beat + style("<beat-repeat type='start'/>"))))
        .isEqualTo(spans(violin(attributes(time) + beat + beat)));
  }

  private static Score overTablature(String upperName, String lowerName, int lowerKey)
      throws BadFile {
    return Scores.parse(
        """
        <score-partwise><part-list><score-part id='a'><part-name>%s</part-name></score-part>
        <score-part id='b'><part-name>%s</part-name></score-part></part-list>
        <part id='a'><measure>%s</measure></part>
        <part id='b'><measure>%s</measure></part></score-partwise>"""
            .formatted(
                upperName,
                lowerName,
                note(60, 4, ""),
                attributes("<clef><sign>TAB</sign></clef>") + note(lowerKey, 4, "")));
  }

  @Test
  void aStaffAndItsTablatureAreOnePart() throws BadFile {
    assertThat(overTablature("Guitar", "Guitar [Tab]", 60).partNames()).containsExactly("Guitar");
    assertThat(keys(overTablature("Lute", "", 48))).containsExactly(60);
    assertThat(keys(overTablature("Laúd", "Laud", 48))).containsExactly(60);
    String secondStaff = move("backup", 4) + note(48, 4, "<staff>2</staff>");
    String clef = attributes("<clef number='2'><sign>TAB</sign></clef>");
    assertThat(keys(Scores.of("Guitar", List.of(clef + note(60, 4, "") + secondStaff))))
        .containsExactly(60);
  }

  @Test
  void tablatureWithOtherNotesOrAnotherPlayerIsAPart() throws BadFile {
    assertThat(overTablature("Guitar", "Guitar", 55).partNames()).hasSize(2);
    assertThat(overTablature("Flute", "Guitar", 60).partNames()).hasSize(2);
  }

  @Test
  void aTempoMovesByItsOffsetOnlyIfThatSounds() throws BadFile {
    String twice = "<direction><offset%s>1</offset><sound tempo='120'/></direction>";
    assertThat(violin(twice.formatted("") + note(60, 2, "")).durationS()).isEqualTo(1);
    assertThat(violin(twice.formatted(" sound='yes'") + note(60, 2, "")).durationS())
        .isEqualTo(1.5);
  }

  @Test
  void aSoundSetsTheDynamicUnlessOneIsPrinted() throws BadFile {
    String accent =
        "<direction><direction-type><dynamics><sf/></dynamics></direction-type><sound dynamics='120'/></direction>";
    assertThat(
            violin("<sound dynamics='50'/>" + note(60, 1, "") + accent + note(62, 1, "")).notes())
        .extracting(ScoreNote::velocity)
        .containsExactly(45.0, 45.0);
  }

  @Test
  void aTimewiseScoreHasItsPartsAndInstruments() throws BadFile {
    Score score =
        Scores.parse(
            """
            <score-timewise><part-list>
            <score-part id='a'><part-name>I</part-name><midi-instrument><midi-program>41</midi-program></midi-instrument></score-part>
            <score-part id='b'><part-name>II</part-name><midi-instrument><midi-program>47</midi-program></midi-instrument></score-part>
            </part-list><measure><part id='a'>%s</part><part>%s</part></measure>
            <measure><part id='a'>%s</part></measure></score-timewise>"""
                .formatted(note(60, 2, ""), note(48, 2, ""), note(62, 2, "")));
    assertThat(spans(score)).containsExactly("60 0.00-1.00", "48 0.00-1.00", "62 1.00-2.00");
    assertThat(score.partNames()).containsExactly("I", "II");
    assertThat(score.fixedPitchParts()).containsExactly(1);
  }

  @Test
  void aBadValueIsNamedWithItsBar() {
    assertThatThrownBy(() -> violin(note(60, 1, ""), note(60, 7, "").replace("7", "long")))
        .hasMessage("in bar 2, 'long' is not a number");
  }
}
