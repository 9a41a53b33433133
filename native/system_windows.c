#define _WIN32_WINNT 0x0602
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "system.h"

static SRWLOCK lock = SRWLOCK_INIT;
static DWORD apart;

static int widen(const char *path, wchar_t *wide) {
  if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_BYTES)) return 0;
  for (; *wide; wide++) *wide = *wide == L'/' ? L'\\' : *wide;
  return 1;
}

static int narrow(const wchar_t *wide, char *path) {
  if (!WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, PATH_BYTES, NULL, NULL)) return 0;
  for (; *path; path++) *path = *path == '\\' ? '/' : *path;
  return 1;
}

void system_jvm_path(const char *path, char *converted) {
  wchar_t wide[PATH_BYTES];
  if (!widen(path, wide) ||
      !WideCharToMultiByte(CP_ACP, 0, wide, -1, converted, PATH_BYTES, NULL, NULL)) {
    *converted = 0;
  }
}

int system_own_path(char *path) {
  HMODULE self;
  wchar_t wide[PATH_BYTES];
  /* A JVM cannot be unloaded, so the library that holds its hooks must stay too. */
  DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
  if (!GetModuleHandleExW(flags, (LPCWSTR)&lock, &self)) return 0;
  DWORD length = GetModuleFileNameW(self, wide, PATH_BYTES);
  return length > 0 && length < PATH_BYTES && narrow(wide, path);
}

int system_real_path(const char *path, char *real) {
  wchar_t wide[PATH_BYTES], full[PATH_BYTES];
  return widen(path, wide) && _wfullpath(full, wide, PATH_BYTES) &&
         GetFileAttributesW(full) != INVALID_FILE_ATTRIBUTES && narrow(full, real);
}

FILE *system_open(const char *path) {
  wchar_t wide[PATH_BYTES];
  return widen(path, wide) ? _wfopen(wide, L"r") : NULL;
}

char *system_variable(const char *name) {
  wchar_t wide[PATH_BYTES];
  const wchar_t *value = widen(name, wide) ? _wgetenv(wide) : NULL;
  int bytes = value ? WideCharToMultiByte(CP_UTF8, 0, value, -1, NULL, 0, NULL, NULL) : 0;
  char *copy = bytes > 0 ? malloc((size_t)bytes) : NULL;
  if (copy) WideCharToMultiByte(CP_UTF8, 0, value, -1, copy, bytes, NULL, NULL);
  return copy;
}

/* The JVM needs the C runtime that lies in Java's bin, where Windows would not look. */
void *system_load_jvm(const char *java_home) {
  char path[PATH_BYTES];
  wchar_t wide[PATH_BYTES];
  if (!join(path, java_home, "/bin") || !widen(path, wide)) return NULL;
  DLL_DIRECTORY_COOKIE added = AddDllDirectory(wide);
  HMODULE library = join(path, java_home, "/bin/server/jvm.dll") && widen(path, wide)
                        ? LoadLibraryExW(wide, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
                        : NULL;
  if (added) RemoveDllDirectory(added);
  return library;
}

/* Java opens files by their wide names. */
void system_begin_any_names(void) {}

void system_end_any_names(void) {}

Action system_function(void *jvm_library, const char *name) {
  HMODULE library = jvm_library ? jvm_library : GetModuleHandleW(L"jvm.dll");
  return library ? (Action)GetProcAddress(library, name) : NULL;
}

void system_once(int *done, Action action) {
  AcquireSRWLockExclusive(&lock);
  if (!*done) action();
  *done = 1;
  ReleaseSRWLockExclusive(&lock);
}

static DWORD WINAPI run(void *action) {
  apart = GetCurrentThreadId();
  (*(Action *)action)();
  return 0;
}

void system_run_apart(Action action) {
  HANDLE thread =
      CreateThread(NULL, STACK_BYTES, run, &action, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (!thread) return;
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

int system_is_apart(void) { return GetCurrentThreadId() == apart; }

static DWORD exit_slot = TLS_OUT_OF_INDEXES;

static void make_exit_slot(void) { exit_slot = TlsAlloc(); }

void system_at_thread_exit(Action action) {
  static int made;
  system_once(&made, make_exit_slot);
  TlsSetValue(exit_slot, (void *)action);
}

/* Unlike a fibre's callback, this is not called when the process ends and Java's threads are gone. */
BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *reserved) {
  (void)self, (void)reserved;
  if (reason == DLL_THREAD_DETACH && exit_slot != TLS_OUT_OF_INDEXES && TlsGetValue(exit_slot)) {
    ((Action)TlsGetValue(exit_slot))();
  }
  return TRUE;
}
