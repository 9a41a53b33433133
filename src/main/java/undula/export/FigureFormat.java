package undula.export;

/** The kinds of file that a figure is written as. */
public enum FigureFormat {
  PNG,
  SVG,
  PDF
}
