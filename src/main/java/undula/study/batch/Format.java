package undula.study.batch;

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
  PDF;

  /** Present if it is the plot. */
  public Optional<FigureFormat> figure() {
    return Optional.ofNullable(EnumUtils.getEnum(FigureFormat.class, name()));
  }
}
