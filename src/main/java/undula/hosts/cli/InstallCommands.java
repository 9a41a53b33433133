package undula.hosts.cli;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import undula.hosts.install.Installation;
import undula.hosts.install.Machine;
import undula.hosts.install.UserVampPath;

/** {@code undula install} and {@code undula uninstall}. */
final class InstallCommands {
  private InstallCommands() {}

  /** The option that both share. */
  static final class Folder {
    @Option(
        names = "--dir",
        paramLabel = "VAMP_FOLDER",
        description =
            "The plugin folder (default: the first that hosts search and you may write to).")
    Path path = Machine.current().usualFolder();
  }

  @Command(
      name = "install",
      description = "Put the plugins where Sonic Visualiser and other Vamp hosts look.",
      footer = {"%nExamples:", "  undula install", "  undula install --dir /usr/local/lib/vamp"})
  static final class Install extends Subcommand {
    @Mixin private Folder folder = new Folder();

    @Override
    void run() throws IOException {
      new Installation(folder.path).install();
      terminal.line(
          "Installed in %s. Restart Sonic Visualiser, and look under Transform for Undula."
              .formatted(folder.path));
      Machine machine = Machine.current();
      if (!machine.searches(folder.path)) {
        terminal.line(
            machine.kind() == Machine.Kind.WINDOWS && UserVampPath.add(machine, folder.path)
                ? "That folder is now in your VAMP_PATH. Start the host from the Start menu, or from a new terminal."
                : "Hosts do not look there yet; " + machine.adviceToSearch(folder.path));
      }
    }
  }

  @Command(
      name = "uninstall",
      description = "Remove what install put there.",
      footer = {"%nExample:", "  undula uninstall"})
  static final class Uninstall extends Subcommand {
    @Mixin private Folder folder = new Folder();

    @Override
    void run() throws IOException {
      String done = new Installation(folder.path).uninstall() ? "Removed from" : "Not installed in";
      if (Machine.current().kind() == Machine.Kind.WINDOWS) {
        UserVampPath.remove(folder.path);
      }
      terminal.line(done + " " + folder.path + ".");
    }
  }
}
