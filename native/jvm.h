/* The one JVM of a host's process. */
#ifndef UNDULA_JVM_H
#define UNDULA_JVM_H

#include <jni.h>

/* Joins the JVM that is running, or starts one on the jars in a folder. Must be called inside
 * system_run_apart. NULL if that fails, and then *failure says why. */
JavaVM *obtain_jvm(const char *folder, const char **failure);

#endif
