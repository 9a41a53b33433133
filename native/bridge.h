/* The calls into Bridge.java. They go through JNI, since a JNA callback needs writable and
 * executable memory, which Sonic Visualiser forbids on an Intel Mac. */
#ifndef UNDULA_BRIDGE_H
#define UNDULA_BRIDGE_H

#include "vamp_abi.h"

/* Starts Java on the first call. Gives a handle, or 0 after a message on standard error. */
int bridge_open(int plugin, const float *parameters, float rate_hz, int channels, int step,
                int block);

/* Takes a block, or ends the recording if there is none. NULL if there are no features. */
VampFeatureList *bridge_feed(int handle, const float *const *buffers, int sec, int nsec);

void bridge_close(int handle);

#endif
