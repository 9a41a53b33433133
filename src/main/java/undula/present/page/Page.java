package undula.present.page;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import undula.io.files.Xml;

/** One self-contained page: a template whose slots are filled, with its styles and its scripts. */
public final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final String template;
  private final Map<String, IOConsumer<Writer>> slots = new HashMap<>();

  /** Takes the name of the template and the style sheet, which come on top of the common one. */
  public Page(String name) throws IOException {
    template = resource(name + ".html");
    html("style", plotting("dist/uPlot.min.css") + resource("page.css") + resource(name + ".css"));
  }

  /** Fills the slots {@code script} and {@code digest}, with uPlot and these scripts. */
  public Page scripts(List<String> names) throws IOException {
    StringBuilder all = new StringBuilder("/*\n" + plotting("LICENSE") + "*/\n");
    all.append(plotting("dist/uPlot.iife.min.js")).append("\n(() => {\n'use strict';\n");
    for (String name : names) {
      all.append(resource(name + ".js"));
    }
    // Browsers make all line ends the same before they check the digest.
    String script = all.append("})();\n").toString().replace("\r", "");
    return html("script", script)
        .html("digest", Base64.getEncoder().encodeToString(DigestUtils.sha256(script)));
  }

  public Page text(String slot, String text) {
    return html(slot, Xml.escaped(text));
  }

  public Page html(String slot, String html) {
    return streamed(slot, page -> page.write(html));
  }

  /** For what is too large to hold as a text. */
  public Page streamed(String slot, IOConsumer<Writer> content) {
    slots.put(slot, content);
    return this;
  }

  public void write(OutputStream out) throws IOException {
    Writer page = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    int done = 0;
    // One pass, so that a name that looks like a slot stays a name.
    for (Matcher slot = SLOT.matcher(template); slot.find(); done = slot.end()) {
      page.write(template, done, slot.start() - done);
      Objects.requireNonNull(slots.get(slot.group(1)), slot.group()).accept(page);
    }
    page.write(template.substring(done));
    page.flush();
  }

  private static String plotting(String name) throws IOException {
    String version = resource("version.properties").replace("uplot=", "").strip();
    return resource("/META-INF/resources/webjars/uplot/" + version + "/" + name);
  }

  private static String resource(String name) throws IOException {
    URL file = Objects.requireNonNull(Page.class.getResource(name), name);
    return IOUtils.toString(file, StandardCharsets.UTF_8);
  }
}
