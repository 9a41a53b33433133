package undula.hosts.cli;

import java.io.StringWriter;
import java.util.Arrays;
import picocli.CommandLine;

/** One run of the command, in this process. */
public record Commands(int status, String out, String err) {
  public static Commands run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new Terminal(out, err, false), words);
    return new Commands(status, out.toString(), err.toString());
  }

  /** Every command and its options, as the parser has them. */
  public static CommandLine parser() {
    return Main.commands(new Terminal(new StringWriter(), new StringWriter(), false));
  }
}
