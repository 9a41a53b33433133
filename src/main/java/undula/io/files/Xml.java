package undula.io.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML without ever opening the network or another file, and escapes text for it. */
public final class Xml {
  private Xml() {}

  /** Text that stays text in an element or a quoted attribute. */
  public static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("\\p{Cc}", " ");
  }

  /** The root element of a file's text. */
  public static Element parse(Path file, String text) throws BadFile {
    return parse(file, new InputSource(new StringReader(text.strip())));
  }

  /** The root element of a file's bytes, in the encoding that they mark or declare. */
  public static Element parse(Path file, byte[] bytes) throws BadFile {
    int start = 0;
    // Text that was pasted into a file may have a blank line before its declaration.
    while (start < bytes.length && Character.isWhitespace(bytes[start])) {
      start++;
    }
    return parse(file, new InputSource(new ByteArrayInputStream(bytes, start, bytes.length)));
  }

  private static Element parse(Path file, InputSource source) throws BadFile {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default handler prints to standard error.
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(source).getDocumentElement();
    } catch (SAXParseException e) {
      throw new BadFile(file, "broken XML in line " + e.getLineNumber() + ": " + e.getMessage());
    } catch (UnsupportedEncodingException e) {
      throw new BadFile(file, "XML in an unknown encoding, " + e.getMessage());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new BadFile(file, "broken XML: " + e.getMessage());
    }
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }

  /** The stripped text of the first element that {@link #all} finds; empty if there is none. */
  public static String text(Element parent, String... path) {
    return all(parent, path).stream().findFirst().map(e -> e.getTextContent().strip()).orElse("");
  }

  public static boolean has(Element parent, String... path) {
    return !all(parent, path).isEmpty();
  }

  /** The elements reached through a path of child names, in the file's order. */
  public static List<Element> all(Element parent, String... path) {
    Stream<Element> found = Stream.of(parent);
    for (String name : path) {
      found = found.flatMap(e -> children(e).stream()).filter(e -> e.getTagName().equals(name));
    }
    return found.toList();
  }
}
