package undula.study.batch;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.EnumUtils;
import undula.present.plot.FigureFormat;

/** What {@code analyse} can write. */
public enum Format {
  CSV,
  JSON,
  PNG,
  HTML,
  SV,
  LABELS,
  TEXTGRID,
  MP4,
  SVG,
  PDF,
  MIDI,
  STATISTICS;

  /** Present if it is the plot. */
  public Optional<FigureFormat> figure() {
    return Optional.ofNullable(EnumUtils.getEnum(FigureFormat.class, name()));
  }

  /** As {@code --write} and a file's ending have it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
