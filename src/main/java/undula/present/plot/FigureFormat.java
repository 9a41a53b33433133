package undula.present.plot;

/** The kinds of file that a figure is written as. */
public enum FigureFormat {
  PNG,
  SVG,
  PDF
}
