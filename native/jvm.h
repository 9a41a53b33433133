/* Finding and starting Java. */
#ifndef UNDULA_JVM_H
#define UNDULA_JVM_H

#include "vamp_abi.h"

/* JNA callbacks, in the order in which Bridge.java fills them in. */
typedef struct {
  int (*open)(int plugin, const float *parameters, float rate_hz, int channels, int step,
              int block);
  VampFeatureList *(*feed)(int handle, const float *const *buffers, int sec, int nsec);
  void (*close)(int handle);
} Bridge;

/* Starts Java on the first call. NULL, after a message on standard error, if it cannot be had. */
const Bridge *undula_bridge(void);

#endif
