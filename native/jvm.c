#include "jvm.h"

#include <setjmp.h>

#include "java_home.h"
#include "system.h"

typedef jint (*CreateJvm)(JavaVM **, void **, void *);
typedef jint (*CreatedJvms)(JavaVM **, jsize, jsize *);

static jmp_buf escape;
static volatile int starting;

/* A JVM that cannot start ends its process, unless its hook never returns. */
static void on_abort(void) {
  if (starting && system_is_apart()) longjmp(escape, 1);
}

static void on_exit_code(jint code) { (void)code, on_abort(); }

/* Standard output belongs to the host. */
static jint print(FILE *stream, const char *format, va_list arguments) {
  return (void)stream, vfprintf(stderr, format, arguments);
}

static JavaVM *create(CreateJvm create_jvm, const char *folder) {
  static char class_path[OPTION_BYTES], class_archive[OPTION_BYTES], jna[OPTION_BYTES];
  static JavaVM *vm;
  path_option(class_path, "-Djava.class.path=", folder, "/undula.jar");
  path_option(jna, "-Djna.boot.library.path=", folder, "");
  int archived = path_option(class_archive, "-XX:SharedArchiveFile=", folder, "/undula.jsa");
  JavaVMOption options[] = {
      {"abort", (void *)on_abort},
      {"exit", (void *)on_exit_code},
      {"vfprintf", (void *)print},
      {class_path, NULL},
      {jna, NULL},
      {archived ? class_archive : "-Xshare:auto", NULL},
      {"-Xlog:disable", NULL},
      {"-Xrs", NULL},
      {"-Xms64m", NULL},
      {"-XX:+UseSerialGC", NULL},
      {"-XX:-UsePerfData", NULL},
      /* The compiler is set as in install/undula.options, which says why. */
      {"-XX:C1MaxInlineSize=12", NULL},
      {"-XX:C1MaxInlineLevel=3", NULL},
      {"-XX:FreqInlineSize=60", NULL},
      {"-XX:InlineSmallCode=800", NULL},
      {"-XX:Tier4InvocationThreshold=50000", NULL},
      {"-XX:Tier4MinInvocationThreshold=6000", NULL},
      {"-XX:Tier4CompileThreshold=150000", NULL},
      {"-XX:Tier4BackEdgeThreshold=400000", NULL},
      {"-XX:ProfileMaturityPercentage=2", NULL},
      {"-XX:CompileCommand=quiet", NULL},
      {"-XX:CompileCommand=CompileThresholdScaling,undula.signal.Vector*::*,0.01", NULL},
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
JavaVM *obtain_jvm(const char *folder, const char **failure) {
  JavaVM *vm = running(NULL);
  if (vm) return vm;
  void *library = load_java(folder);
  CreateJvm create_jvm =
      library ? (CreateJvm)system_function(library, "JNI_CreateJavaVM") : NULL;
  if (!create_jvm) {
    *failure = "found no Java 17 or later for this processor; run undula doctor";
    return NULL;
  }
  vm = running(library);
  if (!vm) vm = create(create_jvm, folder);
  if (!vm) *failure = "could not start Java";
  return vm;
}
