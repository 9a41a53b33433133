#include "java_home.h"

#include <stdlib.h>
#include <string.h>

#include "system.h"

enum { OLDEST_JAVA = 17 };

/* Reads a Java's version first, since an old one cannot be unloaded again. */
static void *load_jvm(const char *home) {
  char path[PATH_BYTES], line[2 * PATH_BYTES];
  FILE *release = home && *home && join(path, home, "/release") ? system_open(path) : NULL;
  if (!release) return NULL;
  int version = 0;
  while (fgets(line, sizeof line, release)) sscanf(line, "JAVA_VERSION=\"%d", &version);
  fclose(release);
  return version >= OLDEST_JAVA ? system_load_jvm(home) : NULL;
}

static void *load_bundled_jvm(const char *folder) {
  char home[PATH_BYTES];
  return join(home, folder, "/runtime") ? load_jvm(home) : NULL;
}

static void *load_noted_jvm(const char *folder) {
  char path[PATH_BYTES], home[PATH_BYTES] = "";
  FILE *note = join(path, folder, "/java-home") ? system_open(path) : NULL;
  if (!note) return NULL;
  if (fgets(home, sizeof home, note)) home[strcspn(home, "\r\n")] = 0;
  fclose(note);
  return load_jvm(home);
}

static void *load_jvm_of_java_home(void) {
  char *home = system_variable("JAVA_HOME");
  void *library = load_jvm(home);
  free(home);
  return library;
}

static void *load_jvm_on_path(void) {
  char *list = system_variable("PATH"), *rest = NULL;
  void *library = NULL;
  for (char *entry = list ? strtok_r(list, LIST_SEPARATOR, &rest) : NULL; entry && !library;
       entry = strtok_r(NULL, LIST_SEPARATOR, &rest)) {
    char path[PATH_BYTES], home[PATH_BYTES];
    if (join(path, entry, "/" JAVA_PROGRAM) && system_real_path(path, home) &&
        drop_last_name(home) && drop_last_name(home)) {
      library = load_jvm(home);
    }
  }
  free(list);
  return library;
}

void *load_java(const char *folder) {
  void *library = load_bundled_jvm(folder);
  if (!library) library = load_noted_jvm(folder);
  if (!library) library = load_jvm_of_java_home();
  return library ? library : load_jvm_on_path();
}
