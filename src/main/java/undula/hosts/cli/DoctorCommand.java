package undula.hosts.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import undula.hosts.install.Doctor;
import undula.hosts.install.Finding;
import undula.hosts.install.Machine;
import undula.hosts.install.SystemLibraries;

/** {@code undula doctor}. */
@Command(
    name = "doctor",
    description = "Say why a host does not show the plugins, and what to do.",
    footer = {"%nExamples:", "  undula doctor", "  VAMP_PATH=/opt/vamp undula doctor"})
final class DoctorCommand extends Subcommand {
  private static final String ALL_WELL =
      """
      Nothing is wrong here. If Sonic Visualiser still shows no Undula:
        - Restart it, from this terminal if you have set VAMP_PATH.
        - Version 5 ignores a library that once failed, until you clear that in its Preferences.
        - On Linux, as a Flatpak or Snap it may not see this folder.
      """;

  @Override
  void run() throws IOException {
    List<Finding> findings = new ArrayList<>(Doctor.examine(Machine.current()));
    findings.addAll(SystemLibraries.examine());
    for (Finding finding : findings) {
      line(finding.grade().name().toLowerCase(Locale.ROOT), finding.subject(), finding.text());
      if (!finding.remedy().isEmpty()) {
        line("", "", "-> " + finding.remedy());
      }
    }
    failed = findings.stream().anyMatch(finding -> finding.grade() == Finding.Grade.PROBLEM);
    if (!failed) {
      terminal.result("\n" + ALL_WELL);
    }
  }

  private void line(String grade, String subject, String text) {
    terminal.result("%-8s %-10s %s\n".formatted(grade, subject, Terminal.printable(text)));
  }
}
