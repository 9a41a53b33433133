package undula.hosts.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code undula completion}. */
@Command(
    name = "completion",
    description = "Print the script that completes commands and options in bash and zsh.",
    footer = {"%nExample, for ~/.bashrc or ~/.zshrc:", "  eval \"$(undula completion)\""})
final class CompletionCommand extends Subcommand {

  @Override
  void run() {
    terminal.result(AutoComplete.bash("undula", Main.commands(terminal)));
  }
}
