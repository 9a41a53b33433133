#define _GNU_SOURCE
#include <dlfcn.h>
#include <langinfo.h>
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "system.h"

#ifdef __APPLE__
#define JVM_LIBRARY "/lib/server/libjvm.dylib"
#else
#define JVM_LIBRARY "/lib/server/libjvm.so"
#endif

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_t apart;

int system_own_path(char *path) {
  Dl_info self;
  if (!dladdr(&lock, &self)) return 0;
  /* A JVM cannot be unloaded, so the library that holds its hooks must stay too. */
  dlopen(self.dli_fname, RTLD_NOW | RTLD_NODELETE);
  return system_real_path(self.dli_fname, path);
}

int system_real_path(const char *path, char *real) { return realpath(path, real) != NULL; }

FILE *system_open(const char *path) { return fopen(path, "r"); }

void system_jvm_path(const char *path, char *converted) { join(converted, path, ""); }

char *system_variable(const char *name) { return getenv(name) ? strdup(getenv(name)) : NULL; }

void *system_load_jvm(const char *java_home) {
  char path[PATH_BYTES];
  return join(path, java_home, JVM_LIBRARY) ? dlopen(path, RTLD_NOW) : NULL;
}

#ifdef __APPLE__
void system_begin_any_names(void) {}

void system_end_any_names(void) {}
#else
static int locale_replaced;
static char *own_locale;

/* Java takes the encoding of file names from the environment, and from nowhere else. */
void system_begin_any_names(void) {
  locale_t stated = newlocale(LC_ALL_MASK, "", NULL);
  locale_replaced = !stated || strcmp(nl_langinfo_l(CODESET, stated), "ANSI_X3.4-1968") == 0;
  if (stated) freelocale(stated);
  if (!locale_replaced) return;
  own_locale = system_variable("LC_ALL");
  setenv("LC_ALL", "C.UTF-8", 1);
}

void system_end_any_names(void) {
  if (!locale_replaced) return;
  /* An empty value means none, and unsetenv would move variables under the host's other threads. */
  setenv("LC_ALL", own_locale ? own_locale : "", 1);
  free(own_locale);
}
#endif

Action system_function(void *jvm_library, const char *name) {
  return (Action)dlsym(jvm_library ? jvm_library : RTLD_DEFAULT, name);
}

void system_once(int *done, Action action) {
  pthread_mutex_lock(&lock);
  if (!*done) action();
  *done = 1;
  pthread_mutex_unlock(&lock);
}

static void *run(void *action) {
  apart = pthread_self();
  (*(Action *)action)();
  return NULL;
}

void system_run_apart(Action action) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  if (pthread_create(&thread, &attributes, run, &action) == 0) pthread_join(thread, NULL);
  pthread_attr_destroy(&attributes);
}

int system_is_apart(void) { return pthread_equal(pthread_self(), apart); }

static pthread_key_t exit_key;

static void run_at_exit(void *action) { ((Action)action)(); }

static void make_exit_key(void) { pthread_key_create(&exit_key, run_at_exit); }

void system_at_thread_exit(Action action) {
  static int made;
  system_once(&made, make_exit_key);
  pthread_setspecific(exit_key, (void *)action);
}
