package undula.batch;

/** What {@code analyse} can write. */
public enum Format {
  CSV,
  JSON,
  PNG,
  HTML,
  SV,
  LABELS,
  TEXTGRID,
  MP4
}
