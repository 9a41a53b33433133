package undula.hosts.install;

import com.sun.jna.Platform;
import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.WinReg;
import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * The code page of Windows, in which hosts run. There Java loads its libraries by their long names
 * in that code page, so it cannot start from a folder with other letters.
 */
final class HostCodePage {
  static final String UNFIT =
      "Java cannot start in a host from a folder whose name has letters outside this system's code page";

  private HostCodePage() {}

  /** Always true on other systems. */
  static boolean canName(Path folder) {
    if (!Platform.isWindows()) {
      return true;
    }
    String name =
        "windows-"
            + Advapi32Util.registryGetStringValue(
                WinReg.HKEY_LOCAL_MACHINE,
                "SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage",
                "ACP");
    // UTF-8, which is 65001, has no such name.
    return !Charset.isSupported(name)
        || Charset.forName(name).newEncoder().canEncode(Machine.real(folder).toString());
  }
}
