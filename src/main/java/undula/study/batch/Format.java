package undula.study.batch;

import java.util.Optional;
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
    return switch (this) {
      case PNG -> Optional.of(FigureFormat.PNG);
      case SVG -> Optional.of(FigureFormat.SVG);
      case PDF -> Optional.of(FigureFormat.PDF);
      default -> Optional.empty();
    };
  }
}
