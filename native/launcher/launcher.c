/* The command on Windows. It starts Java in its own process and hands over the arguments as
 * UTF-16, since java.exe loses every letter that the system's code page lacks. */
#include <conio.h>
#include <jni.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

#include "../java_home.h"
#include "../system.h"

/* The Windows shell leaves *.wav to the program. */
int _dowildcard = -1;

enum { FAILED_STATUS = 1, MOST_OPTIONS = 200 };

typedef jint (*CreateJvm)(JavaVM **, void **, void *);

static int word_count;
static wchar_t **words;
static char home[PATH_BYTES];
static UINT console_code_page;
static JavaVMOption options[MOST_OPTIONS];
static int option_count;

static int is_console(DWORD stream) {
  DWORD mode;
  return GetConsoleMode(GetStdHandle(stream), &mode);
}

static void restore_console(void) {
  if (console_code_page) SetConsoleOutputCP(console_code_page);
}

/* After a double click or a drop the window closes with the program, and would hide a message. */
static void on_exit_code(jint status) {
  DWORD processes[2];
  if (status != 0 && is_console(STD_INPUT_HANDLE) && is_console(STD_ERROR_HANDLE) &&
      GetConsoleProcessList(processes, 2) == 1) {
    fputs("\nPress any key to close this window.", stderr);
    _getch();
  }
  restore_console();
}

static _Noreturn void fail(const char *cause) {
  fprintf(stderr, "undula: %s\n", cause);
  on_exit_code(FAILED_STATUS);
  exit(FAILED_STATUS);
}

static void on_abort(void) { on_exit_code(FAILED_STATUS); }

static void add_option(const char *text, void *hook) {
  if (option_count == MOST_OPTIONS) fail("UNDULA_JAVA_OPTIONS has too many options");
  options[option_count++] = (JavaVMOption){strdup(text), hook};
}

static void add_words(char *text) {
  char *rest = NULL;
  for (char *word = strtok_r(text, " \t\r\n", &rest); word; word = strtok_r(NULL, " \t\r\n", &rest)) {
    add_option(word, NULL);
  }
}

static void add_options(void) {
  char path[PATH_BYTES], text[OPTION_BYTES];
  FILE *file = join(path, home, "/bin/undula.options") ? system_open(path) : NULL;
  if (!file || !path_option(text, "-Djava.class.path=", home, "/undula.jar")) {
    fail("some of its files are missing; unpack the whole archive, and leave undula.exe in bin");
  }
  add_option(text, NULL);
  while (fgets(text, sizeof text, file)) {
    if (*text != '#') add_words(text);
  }
  fclose(file);
  if (path_option(text, "-XX:SharedArchiveFile=", home, "/undula.jsa")) add_option(text, NULL);
  /* java -jar takes these two from the manifest. */
  add_option("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", NULL);
  add_option("--enable-native-access=ALL-UNNAMED", NULL);
  add_option(is_console(STD_ERROR_HANDLE) ? "-Dundula.terminal=true" : "-Dundula.terminal=false", NULL);
  add_option("exit", (void *)on_exit_code);
  add_option("abort", (void *)on_abort);
  char *own = system_variable("UNDULA_JAVA_OPTIONS");
  if (own) add_words(own);
  free(own);
}

/* Main.main ends the process, so this returns only if that could not be run. */
static void run_main(JNIEnv *env) {
  jclass type = (*env)->FindClass(env, "undula/hosts/cli/Main");
  jmethodID method =
      type ? (*env)->GetStaticMethodID(env, type, "main", "([Ljava/lang/String;)V") : NULL;
  if (!method) return;
  jclass string = (*env)->FindClass(env, "java/lang/String");
  jobjectArray arguments = (*env)->NewObjectArray(env, word_count, string, NULL);
  for (int i = 0; arguments && i < word_count; i++) {
    jstring word = (*env)->NewString(env, (const jchar *)words[i], (jsize)wcslen(words[i]));
    if (!word) return;
    (*env)->SetObjectArrayElement(env, arguments, i, word);
    (*env)->DeleteLocalRef(env, word);
  }
  if (arguments) (*env)->CallStaticVoidMethod(env, type, method, arguments);
}

static void start(void) {
  add_options();
  void *library = load_java(home);
  CreateJvm create = library ? (CreateJvm)system_function(library, "JNI_CreateJavaVM") : NULL;
  if (!create) fail("Java 17 or later for x86-64 is needed, and none was found");
  JavaVMInitArgs arguments = {JNI_VERSION_1_8, option_count, options, JNI_FALSE};
  JavaVM *vm;
  JNIEnv *env;
  if (create(&vm, (void **)&env, &arguments) != JNI_OK) fail("Java could not be started");
  run_main(env);
  (*env)->ExceptionDescribe(env);
}

int wmain(int count, wchar_t **arguments) {
  word_count = count - 1;
  words = arguments + 1;
  /* Undula prints UTF-8. */
  console_code_page = GetConsoleOutputCP();
  if (console_code_page) SetConsoleOutputCP(CP_UTF8);
  if (system_own_path(home) && drop_last_name(home) && drop_last_name(home)) system_run_apart(start);
  fail("the program could not be run");
}
