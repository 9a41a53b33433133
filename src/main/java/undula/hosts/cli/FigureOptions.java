package undula.hosts.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undula.present.plot.FigureStyle;
import undula.study.batch.Format;

/** The options of the commands that draw figures. */
final class FigureOptions {
  @Option(
      names = "--figure-width",
      paramLabel = "LENGTH",
      description =
          "Lay figures out for print at this width, such as 85mm, 12cm or 3.5in (default 170mm for svg and pdf, and a screen for png).")
  private @Nullable String width;

  @Option(
      names = "--figure-style",
      paramLabel = "NAME",
      description = "colour (default), or grey, which needs no colour to be read.")
  private @Nullable String style;

  /** The kinds that {@code --write} names, which must be among those that the command takes. */
  static Set<Format> formats(Subcommand command, List<String> kinds, Set<Format> taken) {
    Set<Format> formats = EnumSet.noneOf(Format.class);
    for (String kind : kinds) {
      Format format = EnumUtils.getEnumIgnoreCase(Format.class, kind.strip());
      if (format == null || !taken.contains(format)) {
        String known = StringUtils.join(taken, ", ").toLowerCase(Locale.ROOT);
        throw command.wrong("--write takes " + known + ", not '" + kind + "'");
      }
      formats.add(format);
    }
    return formats;
  }

  FigureStyle style(Subcommand command, Set<Format> written) {
    if ((width != null || style != null)
        && written.stream().allMatch(format -> format.figure().isEmpty())) {
      throw command.wrong(
          (width != null ? "--figure-width" : "--figure-style")
              + " needs a figure; add png, svg or pdf to --write");
    }
    boolean grey = style != null && style.matches("(?i)gr[ea]y(scale)?");
    if (style != null && !grey && !style.matches("(?i)colou?r")) {
      throw command.wrong("--figure-style takes colour or grey, not '" + style + "'");
    }
    try {
      return new FigureStyle(
          width == null
              ? OptionalDouble.empty()
              : OptionalDouble.of(FigureStyle.parseWidthMm(width)),
          grey);
    } catch (IllegalArgumentException e) {
      throw command.wrong("--figure-width takes " + e.getMessage() + ", not '" + width + "'");
    }
  }
}
