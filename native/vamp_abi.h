/* The binary interface of Vamp, version 2, so that building needs no SDK. */
#ifndef UNDULA_VAMP_ABI_H
#define UNDULA_VAMP_ABI_H

typedef struct {
  const char *id, *name, *description, *unit;
  float least, most, usual;
  int quantised;
  float step;
  const char **value_names;
} VampParameterDescriptor;

typedef enum { VAMP_ONE_PER_STEP, VAMP_FIXED_RATE, VAMP_VARIABLE_RATE } VampSampleType;

typedef struct {
  const char *id, *name, *description, *unit;
  int fixed_bins;
  unsigned bins;
  const char **bin_names;
  int known_extents;
  float least, most;
  int quantised;
  float step;
  VampSampleType sample_type;
  float rate_hz;
  int has_duration;
} VampOutputDescriptor;

/* Java fills these; see Structs.java. */
typedef struct {
  unsigned count;
  void *features;
} VampFeatureList;

typedef struct VampPluginDescriptor {
  unsigned api_version;
  const char *id, *name, *description, *maker;
  int version;
  const char *copyright;
  unsigned parameter_count;
  const VampParameterDescriptor **parameters;
  unsigned program_count;
  const char **programs;
  int frequency_domain;
  void *(*instantiate)(const struct VampPluginDescriptor *, float rate_hz);
  void (*cleanup)(void *);
  int (*initialise)(void *, unsigned channels, unsigned step, unsigned block);
  void (*reset)(void *);
  float (*get_parameter)(void *, int);
  void (*set_parameter)(void *, int, float);
  unsigned (*current_program)(void *);
  void (*select_program)(void *, unsigned);
  unsigned (*preferred_step)(void *);
  unsigned (*preferred_block)(void *);
  unsigned (*fewest_channels)(void *);
  unsigned (*most_channels)(void *);
  unsigned (*output_count)(void *);
  VampOutputDescriptor *(*output)(void *, unsigned);
  void (*release_output)(VampOutputDescriptor *);
  VampFeatureList *(*process)(void *, const float *const *buffers, int sec, int nsec);
  VampFeatureList *(*remaining)(void *);
  void (*release_features)(VampFeatureList *);
} VampPluginDescriptor;

#endif
