/* The Vamp entry points. Listing is answered from tables; Java starts in initialise. */
#include <stdlib.h>
#include <string.h>

#include "bridge.h"
#include "system.h"

typedef struct {
  const char *id, *name, *description;
  unsigned parameter_count;
  const VampParameterDescriptor **parameters;
  unsigned output_count;
  const VampOutputDescriptor *outputs;
} Entry;

#include "catalogue.h"

#define PLUGIN_COUNT (sizeof catalogue / sizeof *catalogue)

/* Any size gives the same results. */
enum { PREFERRED_BLOCK = 4096 };

typedef struct {
  int plugin;
  float rate_hz;
  float parameters[MOST_PARAMETERS];
  int channels, step, block;
  int initialised;
  int handle; /* Java's; 0 for none */
  VampFeatureList nothing[];
} Instance;

static VampPluginDescriptor descriptors[PLUGIN_COUNT];

static const Entry *entry_of(void *self) { return &catalogue[((Instance *)self)->plugin]; }

static void *instantiate(const VampPluginDescriptor *descriptor, float rate_hz) {
  int plugin = (int)(descriptor - descriptors);
  const Entry *entry = &catalogue[plugin];
  Instance *it = calloc(1, sizeof *it + entry->output_count * sizeof *it->nothing);
  if (!it) return NULL;
  it->plugin = plugin;
  it->rate_hz = rate_hz;
  for (unsigned i = 0; i < entry->parameter_count; i++) {
    it->parameters[i] = entry->parameters[i]->usual;
  }
  return it;
}

static void stop(Instance *it) {
  if (it->handle) bridge_close(it->handle);
  it->handle = 0;
}

static void reset(void *self) {
  Instance *it = self;
  stop(it);
  if (it->initialised) {
    it->handle =
        bridge_open(it->plugin, it->parameters, it->rate_hz, it->channels, it->step, it->block);
  }
}

static void cleanup(void *self) {
  stop(self);
  free(self);
}

static int initialise(void *self, unsigned channels, unsigned step, unsigned block) {
  Instance *it = self;
  stop(it);
  it->channels = (int)channels;
  it->step = (int)step;
  it->block = (int)block;
  it->initialised = 1;
  reset(it);
  return it->handle != 0;
}

static int is_parameter(void *self, int index) {
  return index >= 0 && (unsigned)index < entry_of(self)->parameter_count;
}

static float get_parameter(void *self, int index) {
  return is_parameter(self, index) ? ((Instance *)self)->parameters[index] : 0;
}

static void set_parameter(void *self, int index, float value) {
  if (is_parameter(self, index)) ((Instance *)self)->parameters[index] = value;
}

static unsigned current_program(void *self) { return (void)self, 0; }
static void select_program(void *self, unsigned program) { (void)self, (void)program; }
static unsigned preferred_size(void *self) { return (void)self, PREFERRED_BLOCK; }
static unsigned fewest_channels(void *self) { return (void)self, 1; }
static unsigned most_channels(void *self) { return (void)self, MOST_CHANNELS; }
static unsigned output_count(void *self) { return entry_of(self)->output_count; }

/* A copy, since the interface lets the host write to it. */
static VampOutputDescriptor *output(void *self, unsigned index) {
  VampOutputDescriptor *copy = index < output_count(self) ? malloc(sizeof *copy) : NULL;
  return copy ? memcpy(copy, &entry_of(self)->outputs[index], sizeof *copy) : NULL;
}

static void release_output(VampOutputDescriptor *copy) { free(copy); }

static VampFeatureList *process(void *self, const float *const *buffers, int sec, int nsec) {
  Instance *it = self;
  VampFeatureList *lists = it->handle ? bridge_feed(it->handle, buffers, sec, nsec) : NULL;
  return lists ? lists : it->nothing;
}

static VampFeatureList *remaining(void *self) { return process(self, NULL, 0, 0); }

/* Java keeps the features until the instance's next call. */
static void release_features(VampFeatureList *lists) { (void)lists; }

static void describe(void) {
  for (size_t i = 0; i < PLUGIN_COUNT; i++) {
    descriptors[i] = (VampPluginDescriptor){
        .api_version = 2,
        .id = catalogue[i].id,
        .name = catalogue[i].name,
        .description = catalogue[i].description,
        .maker = "Undula",
        .version = PLUGIN_VERSION,
        .copyright = "GPL-3.0-or-later",
        .parameter_count = catalogue[i].parameter_count,
        .parameters = catalogue[i].parameters,
        .instantiate = instantiate,
        .cleanup = cleanup,
        .initialise = initialise,
        .reset = reset,
        .get_parameter = get_parameter,
        .set_parameter = set_parameter,
        .current_program = current_program,
        .select_program = select_program,
        .preferred_step = preferred_size,
        .preferred_block = preferred_size,
        .fewest_channels = fewest_channels,
        .most_channels = most_channels,
        .output_count = output_count,
        .output = output,
        .release_output = release_output,
        .process = process,
        .remaining = remaining,
        .release_features = release_features,
    };
  }
}

EXPORTED const VampPluginDescriptor *vampGetPluginDescriptor(unsigned host_version,
                                                             unsigned index) {
  static int described;
  system_once(&described, describe);
  return host_version >= 2 && index < PLUGIN_COUNT ? &descriptors[index] : NULL;
}
