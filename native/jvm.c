#include "jvm.h"

#include <jni.h>
#include <locale.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "system.h"

enum { OLDEST_JAVA = 17 };

typedef jint (*CreateJvm)(JavaVM **, void **, void *);
typedef jint (*CreatedJvms)(JavaVM **, jsize, jsize *);

static Bridge bridge;
static const char *failure;
static char folder[PATH_BYTES];
static jmp_buf escape;
static volatile int starting;

static int drop_last_name(char *path) {
  char *slash = strrchr(path, '/');
  if (slash) *slash = 0;
  return slash != NULL;
}

/* The jars lie in the folder "undula" beside this library. */
static int find_folder(void) {
  char path[PATH_BYTES], real[PATH_BYTES];
  return system_own_path(path) && drop_last_name(path) && join(folder, path, "/undula") &&
         join(path, folder, "/undula.jar") && system_real_path(path, real);
}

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

static void *load_bundled_jvm(void) {
  char home[PATH_BYTES];
  return join(home, folder, "/runtime") ? load_jvm(home) : NULL;
}

static void *load_noted_jvm(void) {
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

/* A JVM that cannot start ends its process, unless its hook never returns. */
static void on_abort(void) {
  if (starting && system_is_apart()) longjmp(escape, 1);
}

static void on_exit_code(jint code) { (void)code, on_abort(); }

/* Standard output belongs to the host. */
static jint print(FILE *stream, const char *format, va_list arguments) {
  return (void)stream, vfprintf(stderr, format, arguments);
}

static JavaVM *create(CreateJvm create_jvm) {
  static char class_path[PATH_BYTES + 64];
  static JavaVM *vm;
  snprintf(class_path, sizeof class_path, "-Djava.class.path=%s/undula.jar", folder);
  JavaVMOption options[] = {
      {"abort", (void *)on_abort},
      {"exit", (void *)on_exit_code},
      {"vfprintf", (void *)print},
      {class_path, NULL},
      {"-Xrs", NULL},
      {"-Xms64m", NULL},
      {"-XX:+UseSerialGC", NULL},
      {"-XX:-UsePerfData", NULL},
      /* The compiler is set as in install/undula.options, which says why. */
      {"-XX:FreqInlineSize=60", NULL},
      {"-XX:InlineSmallCode=800", NULL},
      {"-XX:CompileCommand=quiet", NULL},
      {"-XX:CompileCommand=CompileThresholdScaling,undula.dsp.Vector*::*,0.1", NULL},
      {"-XX:+DisplayVMOutputToStderr", NULL},
      {"-Djava.awt.headless=true", NULL},
      {"--enable-native-access=ALL-UNNAMED", NULL},
      {"--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", NULL},
  };
  jint count = (jint)(sizeof options / sizeof *options);
  JavaVMInitArgs arguments = {JNI_VERSION_1_8, count, options, JNI_TRUE};
  void *env;
  starting = 1;
  if (setjmp(escape) != 0 || create_jvm(&vm, &env, &arguments) != JNI_OK) vm = NULL;
  starting = 0;
  return vm;
}

static JavaVM *running(void *library) {
  CreatedJvms created = (CreatedJvms)system_function(library, "JNI_GetCreatedJavaVMs");
  JavaVM *vm = NULL;
  jsize count = 0;
  return created && created(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

/* A process can have only one JVM, and another plugin may have started it. */
static JavaVM *obtain_jvm(void) {
  JavaVM *vm = running(NULL);
  if (vm) return vm;
  void *library = load_bundled_jvm();
  if (!library) library = load_noted_jvm();
  if (!library) library = load_jvm_of_java_home();
  if (!library) library = load_jvm_on_path();
  CreateJvm create_jvm =
      library ? (CreateJvm)system_function(library, "JNI_CreateJavaVM") : NULL;
  if (!create_jvm) {
    failure = "found no Java 17 or later for this processor; run undula doctor";
    return NULL;
  }
  vm = running(library);
  if (!vm) vm = create(create_jvm);
  if (!vm) failure = "could not start Java";
  return vm;
}

#define JNI(function, ...) (*env)->function(env, __VA_ARGS__)
#define FAILED(value) (!(value) || (*env)->ExceptionCheck(env))

static jobject construct(JNIEnv *env, const char *name, const char *signature, jobject argument) {
  jclass type = JNI(FindClass, name);
  jmethodID constructor = FAILED(type) ? NULL : JNI(GetMethodID, type, "<init>", signature);
  return FAILED(constructor) ? NULL : JNI(NewObject, type, constructor, argument);
}

static jobject call(JNIEnv *env, jobject self, const char *name, const char *signature,
                    jobject argument) {
  if (FAILED(self)) return NULL;
  jmethodID method = JNI(GetMethodID, JNI(GetObjectClass, self), name, signature);
  return FAILED(method) ? NULL : JNI(CallObjectMethod, self, method, argument);
}

/* A JVM that someone else started lacks our jar on its class path. */
static jclass load_from_jar(JNIEnv *env) {
  char jar[PATH_BYTES];
  if (!join(jar, folder, "/undula.jar")) return NULL;
  jobject file = construct(env, "java/io/File", "(Ljava/lang/String;)V", JNI(NewStringUTF, jar));
  jobject uri = call(env, file, "toURI", "()Ljava/net/URI;", NULL);
  jobject url = call(env, uri, "toURL", "()Ljava/net/URL;", NULL);
  if (FAILED(url)) return NULL;
  jobject urls = JNI(NewObjectArray, 1, JNI(GetObjectClass, url), url);
  jobject loader = construct(env, "java/net/URLClassLoader", "([Ljava/net/URL;)V", urls);
  if (FAILED(loader)) return NULL;
  return call(env, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;",
              JNI(NewStringUTF, "undula.vamp.Bridge"));
}

static void connect_bridge(JNIEnv *env) {
  jclass type = JNI(FindClass, "undula/vamp/Bridge");
  if (!type) {
    (*env)->ExceptionClear(env);
    type = load_from_jar(env);
  }
  /* The global reference keeps the class, and so its callbacks, alive. */
  type = FAILED(type) ? NULL : JNI(NewGlobalRef, type);
  jmethodID connect = type ? JNI(GetStaticMethodID, type, "connect", "(J)V") : NULL;
  if (connect) JNI(CallStaticVoidMethod, type, connect, (jlong)(intptr_t)&bridge);
  if (FAILED(bridge.close)) failure = "could not load its Java classes; run undula install again";
  (*env)->ExceptionClear(env);
}

static void start(void) {
  system_begin_any_names();
  JavaVM *vm = obtain_jvm();
  system_end_any_names();
  JNIEnv *env;
  if (vm && (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) == JNI_OK) {
    connect_bridge(env);
    (*vm)->DetachCurrentThread(vm);
  }
}

static void start_once(void) {
  if (!find_folder()) {
    failure = "has no folder \"undula\" with its jars beside it; run undula install again";
    return;
  }
  /* Java sets the process's locale, after which the host might write decimal commas. */
  char *locale = strdup(setlocale(LC_ALL, NULL));
  /* A host's thread may have too small a stack to start Java on. */
  system_run_apart(start);
  if (locale) setlocale(LC_ALL, locale);
  free(locale);
  if (!failure && !bridge.close) failure = "could not start Java";
}

const Bridge *undula_bridge(void) {
  static int started;
  system_once(&started, start_once);
  if (failure) fprintf(stderr, "undula: the plugin %s\n", failure);
  return failure ? NULL : &bridge;
}
