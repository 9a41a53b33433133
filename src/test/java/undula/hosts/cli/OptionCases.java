package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.Puppets;
import undula.Tone;
import undula.Trio;

/** The command lines that {@link EveryOptionTest} tries. {@code @} stands for their folder. */
final class OptionCases {
  /**
   * Each mode of each command. Every option is tried in each, unless the line ends in a pattern for
   * the options to try, which keeps the slow ones quick.
   */
  static final List<String> MODES =
      """
      analyse @solo.wav --write csv --out @out
      analyse @solo.wav --write svg --out @out ; figure-.*
      analyse @solo.wav --write csv --out @out --mode solo --tracker yin ; window|guide|templates
      analyse @solo.wav --write csv --out @out --mode mix
      analyse @solo.wav --write csv --out @out --templates driedger-own --rate-step 2 --extent-step 20 --threshold 0.1
      analyse @solo.wav --write csv --out @out --templates driedger-30 ; m..-(rate|extent)|.*-step
      analyse @solo.wav --write csv --out @out --pitch @pitch.csv
      analyse --write csv --out @out --pitch @pitch.csv
      analyse @solo.wav --write csv --out @out --evidence sound ; players|motion.*|play-rest|hand|video
      analyse @trio.wav --write csv --out @out --score @trio.xml
      analyse @trio.wav --write csv --out @out --voices 3 ; mode|tracker|window|multipitch|pitch-model|transpose
      analyse @film.mp4 --write csv --out @out ; players|play-rest|hand|evidence
      analyse @film.mp4 --write csv --out @out --play-rest dinesh ; motion-model
      separate @trio.wav --out @out
      separate @trio.wav --out @out --layers soloist
      separate @solo.wav --out @out --templates driedger-own --rate-step 2 --extent-step 100 --threshold 0.1
      separate @trio.wav --out @out --score @trio.xml
      separate @trio.wav --out @out --voices 3 ; multipitch|pitch-model|.*-rate|min-extent
      compare @solo.wav @other.wav --out @out --write csv
      compare @solo.wav @other.wav --out @out --write svg ; figure-.*
      compare @solo.wav --reference @labelled/take.wav --out @out --write csv ; min-.*|instrument
      compare @solo.wav @other.wav --out @out --write csv --table @table.csv --by player ; order|table
      retouch @solo.wav --out @out/a.wav --extent-scale 0.5 ; (?!score|voices|activity|pitch-model|parts).*
      retouch @trio.wav --out @out/a.wav --extent-scale 0.5 --score @trio.xml ; parts|score|transpose|instrument
      retouch @trio.wav --out @out/a.wav --extent-scale 0.5 ; score|voices|activity|pitch-model
      render @trio.xml --out @out/a.csv
      render @trio.xml --out @out/a.wav --parts 1 --speed 8 ; samples
      render @trio.xml --out @out/a.csv --vibrato constant
      render @trio.xml --out @out/a.csv --vibrato none
      render @trio.xml --out @out/a.csv --phrase-timing 0 --phrase-level 0 ; phrases
      render @trio.xml --out @out/a.csv --like @trio.wav
      fit @solo.wav --out @out
      fit @trio.wav --out @out --score @trio.xml
      link @trio.wav --score @trio.xml
      link @film.mp4 --out @out --play-rest dinesh ; out|force|players|motion-model|hand
      link --list
      train @scale.wav --out @out/a.json --rounds 1
      evaluate @labelled --out @out
      annotate @solo.wav -d vamp:undula:vibrato:regions -w csv --csv-stdout ; (?!multiplex|recursive|normalise|force|quiet|csv-fill-ends).*
      annotate @other.wav @cut.wav -d vamp:undula:vibrato:level -w csv --csv-stdout ; multiplex|normalise|quiet
      annotate @solo.wav @other.wav -m -d vamp:undula:vibrato:f0 -w csv --csv-stdout ; force
      annotate @solo.wav -d vamp:undula:vibrato:f0 -w csv --csv-basedir @out ; csv-(?!end-times).*
      annotate @solo.wav -d vamp:undula:vibrato:f0 -w lab --lab-basedir @out ; lab-.*
      annotate @solo.wav -d vamp:undula:vibrato:f0 -w jams --jams-basedir @out ; jams-.*
      annotate @solo.wav -d vamp:undula:vibrato:notes -w midi --midi-basedir @out ; midi-.*
      annotate @solo.wav -d vamp:undula:vibrato:notes -w rdf --rdf-basedir @out ; rdf-.*
      annotate @solo.wav -d vamp:undula:vibrato:f0 -w lab --lab-stdout -S mean ; summary.*|segments.*
      annotate --list
      uninstall --dir @out
      """
          .lines()
          .toList();

  /** The same for lines that fail as they stand. */
  static final List<String> FAILING_MODES =
      List.of(
          "annotate @labelled -d vamp:undula:vibrato:f0 -w csv --csv-stdout ; recursive|force",
          "link --remove @solo.wav");

  /** A value that shows, for each option. A command's own comes first. Flags have none. */
  static final Map<String, String> VALUES =
      Arrays.stream(
              """
              out @other, render.out @out/b.mid, train.out @out/b.json, retouch.out @out/b.wav, force, write json, compare.write svg
              figure-width 85mm, figure-style grey, extent-scale 2, retouch.vibrato rules
              score @trio.xml, transpose 5, voices 2, activity @activity.csv, pitch-model @pitch-model.json
              video @film.mp4, hand 10,10,40,40, motion-model @motion-model.json
              guide @guide.csv, notes @notes.csv, pitch @guide.csv
              channel 2, mode mix, a4 400, min-rate 9, max-rate 4, min-extent 100, max-extent 6
              min-pitch 680, max-pitch 600, level-threshold -3, tracker mcleod, window 90, filters gleiser
              templates driedger-30, threshold 0.99, rate-step 7, extent-step 7, instrument bass
              min-confidence 1, min-note-length 5, detector fourier, multipitch duan
              evidence picture, players 2, motion pca, play-rest dinesh
              start 0.5, end 1, transfer-speed 1.1, track 2, layers soloist
              reference @trio.wav, by recording, order year, table @table-2.csv
              style @style.json, like @trio.wav, samples @tones, parts 2, phrases @phrases.csv
              vibrato constant, speed 2, repeats no, rate 4.5, extent 35, phrase-timing 2, phrase-level 2
              level-extent 2, charge-extent 2, charge-rate 2, final-rate 2, delay 2
              list, remove, films, rounds 2, dir @other
              transform @transform.xml, transforms @transforms.txt, default vamp:undula:vibrato:rate
              writer default, summary max, summary-only, segments 1, segments-from @segments.csv
              multiplex, recursive, normalise, quiet, list-writers, list-formats
              skeleton vamp:undula:vibrato:f0, v, minversion 1.5, transform-minversion vamp:undula:vibrato:f0 1
              basedir @other, one-file @other/all.txt, many-files, stdout, append, separator :, omit-filename
              sample-timing, end-times, fill-ends, digits 1, network, strict, plain
              audiofile-uri urn:a, track-uri urn:b, maker-uri urn:c
              """
                  .split(", |\n"))
          .map(entry -> (entry + " ").split(" ", 2))
          .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1].strip()));

  private OptionCases() {}

  static void writeInputs(Path folder) throws IOException {
    int[] notes = Trio.bars(1, 2, 3);
    float[] solo = Trio.part(0, 0, 0, 1, 2);
    float[] low = Trio.part(2, 0, 0, 1, 2);
    Tone.write(folder.resolve("solo.wav"), solo, new float[solo.length]);
    Tone.write(folder.resolve("other.wav"), low);
    Tone.write(folder.resolve("trio.wav"), Trio.sound(0, notes), Trio.part(0, 0, notes));
    Tone.write(folder.resolve("scale.wav"), Trio.part(1, 0, Trio.bars(1, 2, 3, 4, 5, 6)));
    Tone.write(folder.resolve("tones/e.wav"), Tone.straight(650, 1).samples());
    Tone.write(folder.resolve("labelled/take.wav"), solo, new float[solo.length]);
    new Puppets(2.7, 25, List.of(Puppets.swing(6.4, 0, 1.8)))
        .write(folder.resolve("film.mp4"), solo);
    Files.copy(
        Path.of("src/test/resources/released/0.2.0/pitch-model.json"),
        folder.resolve("pitch-model.json"));
    Files.write(
        folder.resolve("cut.wav"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("other.wav")), 50_000));
    String motion =
        Files.readString(Path.of("src/test/resources/released/0.2.0/motion-model.json"));
    Map<String, String> texts =
        Map.ofEntries(
            Map.entry("trio.xml", Trio.musicXml()),
            Map.entry("motion-model.json", motion.replaceAll("\"bias\":[^,]*", "\"bias\":1000")),
            Map.entry("pitch.csv", pitchTrack(660)),
            Map.entry("guide.csv", pitchTrack(330)),
            Map.entry("notes.csv", "start_s,end_s\n0.2,1.5\n"),
            Map.entry("activity.csv", "part,start_s,end_s\n1,0,1\n2,1,3\n"),
            Map.entry("phrases.csv", "first_bar,last_bar\n1,2\n3,6\n"),
            Map.entry("segments.csv", "1.5\n"),
            Map.entry("style.json", "{\"phrase-level\": 2, \"rate\": 5}"),
            Map.entry("table.csv", "file,player,year\nsolo.wav,Ann,1960\nother.wav,Bea,1950\n"),
            Map.entry("table-2.csv", "file,player\nsolo.wav,Cy\nother.wav,Di\n"),
            Map.entry("transform.xml", "<transform id='vamp:undula:vibrato:notes'/>"),
            Map.entry("transforms.txt", folder.resolve("transform.xml") + "\n"),
            Map.entry(
                "labelled/take.truth.csv",
                "start_s,end_s,pitch_hz,vibrato,rate_hz,extent_cents\n0,0.9,659,yes,6.4,22\n0.9,1.8,698,yes,6.4,22\n1.8,2.7,587,yes,6.4,22\n"));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Files.writeString(folder.resolve(text.getKey()), text.getValue());
    }
  }

  private static String pitchTrack(double hz) {
    return IntStream.range(0, 250)
        .mapToObj(i -> i / 100.0 + "," + hz * (1 + 0.01 * Math.sin(0.35 * i)) + "\n")
        .collect(Collectors.joining("", "time_s,f0_hz\n", ""));
  }
}
