package undula.hosts.install;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.Kernel32Util;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinDef;
import com.sun.jna.platform.win32.WinReg;
import com.sun.jna.platform.win32.WinUser;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user's own VAMP_PATH in the registry of Windows, which every program gets that they start
 * afterwards. Changing it needs no administrator.
 */
public final class UserVampPath {
  private static final WinReg.HKEY USER = WinReg.HKEY_CURRENT_USER;
  private static final String ENVIRONMENT = "Environment";
  private static final String VARIABLE = "VAMP_PATH";

  // Its values are named after the folders that were added, and hold what was written with them.
  private static final String ADDED = "Software\\Undula";
  private static final int SETTING_CHANGED = 0x1A;
  private static final int PATIENCE_MS = 2000;

  private UserVampPath() {}

  /** With any %NAME% in it replaced. */
  static Optional<String> expanded() {
    return stored().map(Kernel32Util::expandEnvironmentStrings);
  }

  private static Optional<String> stored() {
    return Advapi32Util.registryValueExists(USER, ENVIRONMENT, VARIABLE)
        ? Optional.of(Advapi32Util.registryGetStringValue(USER, ENVIRONMENT, VARIABLE))
            .filter(value -> !value.isBlank())
        : Optional.empty();
  }

  /**
   * Makes hosts search a folder first. The variable replaces their usual folders, so it names those
   * too. False if Windows refuses.
   */
  public static boolean add(Machine machine, Path folder) {
    String name = folder.toAbsolutePath().normalize().toString();
    String inherited =
        machine.searchedFolders().stream().map(Path::toString).collect(Collectors.joining(";"));
    try {
      Optional<String> own = stored();
      Advapi32Util.registryCreateKey(USER, ADDED);
      Advapi32Util.registrySetStringValue(USER, ADDED, name, own.isPresent() ? "" : inherited);
      store(name + ";" + own.orElse(inherited));
      return true;
    } catch (Win32Exception e) {
      return false;
    }
  }

  /** Undoes {@link #add}, unless the folder still holds other plugins. */
  public static void remove(Path folder) {
    String name = folder.toAbsolutePath().normalize().toString();
    String[] left = folder.toFile().list();
    if ((left != null && left.length > 0) || !Advapi32Util.registryValueExists(USER, ADDED, name)) {
      return;
    }
    Optional<String> rest =
        stored()
            .map(
                value ->
                    Stream.of(value.split(";", -1))
                        .filter(entry -> !entry.equalsIgnoreCase(name))
                        .collect(Collectors.joining(";")));
    String inherited = Advapi32Util.registryGetStringValue(USER, ADDED, name);
    rest.ifPresent(value -> store(value.equals(inherited) ? "" : value));
    Advapi32Util.registryDeleteValue(USER, ADDED, name);
    if (Advapi32Util.registryGetValues(USER, ADDED).isEmpty()) {
      Advapi32Util.registryDeleteKey(USER, ADDED);
    }
  }

  private static void store(String value) {
    if (value.isEmpty()) {
      Advapi32Util.registryDeleteValue(USER, ENVIRONMENT, VARIABLE);
    } else {
      Advapi32Util.registrySetExpandableStringValue(USER, ENVIRONMENT, VARIABLE, value);
    }
    // Explorer reads the variables again only when it is told to.
    try (Memory area = new Memory(2L * (ENVIRONMENT.length() + 1))) {
      area.setWideString(0, ENVIRONMENT);
      User32.INSTANCE.SendMessageTimeout(
          WinUser.HWND_BROADCAST,
          SETTING_CHANGED,
          new WinDef.WPARAM(0),
          new WinDef.LPARAM(Pointer.nativeValue(area)),
          WinUser.SMTO_ABORTIFHUNG,
          PATIENCE_MS,
          new WinDef.DWORDByReference());
    }
  }
}
