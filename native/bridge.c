#include "bridge.h"

#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "jvm.h"
#include "system.h"

static JavaVM *vm;
static jclass bridge;
static jmethodID open_method, feed_method, close_method;
static const char *failure;
static char folder[PATH_BYTES];

/* The jars lie in the folder "undula" beside this library. */
static int find_folder(void) {
  char path[PATH_BYTES], real[PATH_BYTES];
  return system_own_path(path) && drop_last_name(path) && join(folder, path, "/undula") &&
         join(path, folder, "/undula.jar") && system_real_path(path, real);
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
              JNI(NewStringUTF, "undula.hosts.vamp.Bridge"));
}

static jmethodID find_method(JNIEnv *env, const char *name, const char *signature) {
  return FAILED(bridge) ? NULL : JNI(GetStaticMethodID, bridge, name, signature);
}

static void connect_bridge(JNIEnv *env) {
  jclass type = JNI(FindClass, "undula/hosts/vamp/Bridge");
  if (!type) {
    (*env)->ExceptionClear(env);
    type = load_from_jar(env);
  }
  bridge = FAILED(type) ? NULL : JNI(NewGlobalRef, type);
  jmethodID connect = find_method(env, "connect", "()V");
  if (connect) JNI(CallStaticVoidMethod, bridge, connect);
  open_method = find_method(env, "open", "(IJFIII)I");
  feed_method = find_method(env, "feed", "(IJII)J");
  close_method = find_method(env, "close", "(I)V");
  if (FAILED(close_method)) failure = "could not load its Java classes; run undula install again";
  (*env)->ExceptionClear(env);
}

static void start(void) {
  system_begin_any_names();
  vm = obtain_jvm(folder, &failure);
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
  if (!failure && !close_method) failure = "could not start Java";
}

static void detach(void) { (*vm)->DetachCurrentThread(vm); }

/* A host's thread stays attached until it ends, since attaching for each block is slow. */
static JNIEnv *attached(void) {
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) == JNI_OK) return env;
  if ((*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) != JNI_OK) {
    fprintf(stderr, "undula: the plugin cannot run Java on this thread of the host\n");
    return NULL;
  }
  system_at_thread_exit(detach);
  return env;
}

/* Bridge.java catches everything, but reporting a fault can fail too. */
static int has_thrown(JNIEnv *env) {
  if (!(*env)->ExceptionCheck(env)) return 0;
  (*env)->ExceptionDescribe(env);
  return 1;
}

int bridge_open(int plugin, const float *parameters, float rate_hz, int channels, int step,
                int block) {
  static int started;
  system_once(&started, start_once);
  if (failure) fprintf(stderr, "undula: the plugin %s\n", failure);
  JNIEnv *env = failure ? NULL : attached();
  if (!env) return 0;
  jint handle = JNI(CallStaticIntMethod, bridge, open_method, plugin, (jlong)(intptr_t)parameters,
                    rate_hz, channels, step, block);
  return has_thrown(env) ? 0 : handle;
}

VampFeatureList *bridge_feed(int handle, const float *const *buffers, int sec, int nsec) {
  JNIEnv *env = attached();
  if (!env) return NULL;
  jlong lists =
      JNI(CallStaticLongMethod, bridge, feed_method, handle, (jlong)(intptr_t)buffers, sec, nsec);
  return has_thrown(env) ? NULL : (VampFeatureList *)(intptr_t)lists;
}

void bridge_close(int handle) {
  JNIEnv *env = attached();
  if (!env) return;
  JNI(CallStaticVoidMethod, bridge, close_method, handle);
  has_thrown(env);
}
