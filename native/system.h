/* What differs between Windows and the others. Paths are UTF-8 on Windows. */
#ifndef UNDULA_SYSTEM_H
#define UNDULA_SYSTEM_H

#include <stdio.h>
#include <string.h>

enum { PATH_BYTES = 4096, OPTION_BYTES = PATH_BYTES + 64, STACK_BYTES = 8 << 20 };

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#define LIST_SEPARATOR ";"
#define JAVA_PROGRAM "java.exe"
#else
#define EXPORTED __attribute__((visibility("default")))
#define LIST_SEPARATOR ":"
#define JAVA_PROGRAM "java"
#endif

typedef void (*Action)(void);

static inline int join(char *path, const char *head, const char *tail) {
  return snprintf(path, PATH_BYTES, "%s%s", head, tail) < PATH_BYTES;
}

static inline int drop_last_name(char *path) {
  char *slash = strrchr(path, '/');
  if (slash) *slash = 0;
  return slash != NULL;
}

/* These three return 0 on failure. A result needs PATH_BYTES; a path has forward slashes. */
int system_own_path(char *path);
int system_real_path(const char *path, char *real);
FILE *system_open(const char *path);

/* The path as the JVM's options take it. Needs PATH_BYTES. */
void system_jvm_path(const char *path, char *converted);

/* Writes an option that names a file into OPTION_BYTES. Returns whether the file exists. */
static inline int path_option(char *option, const char *name, const char *folder,
                              const char *file) {
  char path[PATH_BYTES] = "", other[PATH_BYTES];
  int exists = join(path, folder, file) && system_real_path(path, other);
  system_jvm_path(folder, other);
  return snprintf(option, OPTION_BYTES, "%s%s%s", name, other, file) < OPTION_BYTES && exists;
}

/* A copy to free; NULL if the variable is not set. */
char *system_variable(const char *name);

void *system_load_jvm(const char *java_home);

/* A JVM that starts between these two calls can open files whose names are not ASCII. */
void system_begin_any_names(void);
void system_end_any_names(void);

/* With NULL, looks in a JVM library that the process has loaded already. */
Action system_function(void *jvm_library, const char *name);

/* Runs an action unless *done is set, and sets it. Other threads wait for it. */
void system_once(int *done, Action action);

/* Runs an action on a thread with STACK_BYTES of stack, and waits for it. */
void system_run_apart(Action action);

/* Whether the caller is on the thread of system_run_apart. */
int system_is_apart(void);

/* Has the calling thread run an action when it ends. Every call must give the same action. */
void system_at_thread_exit(Action action);

#endif
