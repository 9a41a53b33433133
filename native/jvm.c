#define _GNU_SOURCE
#include "jvm.h"

#include <dlfcn.h>
#include <jni.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#define JVM_LIBRARY "/lib/server/libjvm.dylib"
#else
#define JVM_LIBRARY "/lib/server/libjvm.so"
#endif

enum { PATH_BYTES = 4096, OLDEST_JAVA = 17, STACK_BYTES = 8 << 20 };

typedef jint (*CreateJvm)(JavaVM **, void **, void *);
typedef jint (*CreatedJvms)(JavaVM **, jsize, jsize *);

static Bridge bridge;
static const char *failure;
static char folder[PATH_BYTES];
static pthread_t starter;
static jmp_buf escape;
static volatile int starting;

static int join(char *path, const char *head, const char *tail) {
  return snprintf(path, PATH_BYTES, "%s%s", head, tail) < PATH_BYTES;
}

/* The jars lie in the folder "undula" beside this library. */
static int find_folder(void) {
  Dl_info self;
  char path[PATH_BYTES];
  if (!dladdr(&bridge, &self) || !realpath(self.dli_fname, path)) return 0;
  *strrchr(path, '/') = 0;
  return join(folder, path, "/undula") && join(path, folder, "/undula.jar") &&
         access(path, R_OK) == 0;
}

/* Reads a Java's version first, since an old one cannot be unloaded again. */
static void *load_jvm(const char *home) {
  char path[PATH_BYTES], line[2 * PATH_BYTES];
  FILE *release = home && *home && join(path, home, "/release") ? fopen(path, "r") : NULL;
  if (!release) return NULL;
  int version = 0;
  while (fgets(line, sizeof line, release)) sscanf(line, "JAVA_VERSION=\"%d", &version);
  fclose(release);
  return version >= OLDEST_JAVA && join(path, home, JVM_LIBRARY) ? dlopen(path, RTLD_NOW) : NULL;
}

static void *load_noted_jvm(void) {
  char path[PATH_BYTES], home[PATH_BYTES] = "";
  FILE *note = join(path, folder, "/java-home") ? fopen(path, "r") : NULL;
  if (!note) return NULL;
  if (fgets(home, sizeof home, note)) home[strcspn(home, "\r\n")] = 0;
  fclose(note);
  return load_jvm(home);
}

static void *load_jvm_on_path(void) {
  char *list = getenv("PATH") ? strdup(getenv("PATH")) : NULL, *rest = NULL;
  void *library = NULL;
  for (char *entry = list ? strtok_r(list, ":", &rest) : NULL; entry && !library;
       entry = strtok_r(NULL, ":", &rest)) {
    char path[PATH_BYTES], home[PATH_BYTES];
    if (join(path, entry, "/java") && realpath(path, home) && strlen(home) > strlen("/bin/java")) {
      home[strlen(home) - strlen("/bin/java")] = 0;
      library = load_jvm(home);
    }
  }
  free(list);
  return library;
}

/* A JVM that cannot start ends its process, unless its hook never returns. */
static void on_abort(void) {
  if (starting && pthread_equal(pthread_self(), starter)) longjmp(escape, 1);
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
  CreatedJvms created = (CreatedJvms)dlsym(library, "JNI_GetCreatedJavaVMs");
  JavaVM *vm = NULL;
  jsize count = 0;
  return created && created(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

/* A process can have only one JVM, and another plugin may have started it. */
static JavaVM *obtain_jvm(void) {
  JavaVM *vm = running(RTLD_DEFAULT);
  if (vm) return vm;
  void *library = load_noted_jvm();
  if (!library) library = load_jvm(getenv("JAVA_HOME"));
  if (!library) library = load_jvm_on_path();
  CreateJvm create_jvm = library ? (CreateJvm)dlsym(library, "JNI_CreateJavaVM") : NULL;
  if (!create_jvm) {
    failure = "found no Java 17 or later for this processor; install one, then run undula install";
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

static void *start(void *unused) {
  starter = pthread_self();
  JavaVM *vm = obtain_jvm();
  JNIEnv *env;
  if (vm && (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) == JNI_OK) {
    connect_bridge(env);
    (*vm)->DetachCurrentThread(vm);
  }
  return unused;
}

/* On a thread of its own: a host's thread may have too small a stack to start Java on. */
static void start_once(void) {
  if (!find_folder()) {
    failure = "has no folder \"undula\" with its jars beside it; run undula install again";
    return;
  }
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  if (pthread_create(&thread, &attributes, start, NULL) == 0) pthread_join(thread, NULL);
  pthread_attr_destroy(&attributes);
  if (!failure && !bridge.close) failure = "could not start Java";
}

const Bridge *undula_bridge(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, start_once);
  if (failure) fprintf(stderr, "undula: the plugin %s\n", failure);
  return failure ? NULL : &bridge;
}
