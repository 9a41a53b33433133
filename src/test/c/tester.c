/* A host that makes the Vamp plugin tester's checks, against the SDK's own header, and also uses
 * threads, odd block sizes and reloading. Usage: tester LIBRARY */
#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vamp/vamp.h>

#define CHECK(condition) \
  if (!(condition)) printf("line %d fails: %s\n", __LINE__, #condition), exit(1)

enum { RATE = 44100, SAMPLES = 81920, BLOCK = 4096 };
enum Signal { VIBRATO, SILENCE, LOUD, NOISE };

static const VampPluginDescriptor *plugin;

typedef struct {
  VampPluginHandle handle;
  enum Signal signal;
  int rate, step, block, offset_s, position, features;
  uint64_t digest;
} Run;

static float sample(enum Signal signal, int i) {
  double t = (double)i / RATE, phase = 2 * M_PI * 440 * t + 1.5 * sin(2 * M_PI * 6 * t);
  if (i >= SAMPLES || signal == SILENCE) return 0;
  if (signal == NOISE) return (float)fmod(sin(i * 12.9898) * 43758.5453, 1);
  return (float)((signal == LOUD ? 1000 : 0.2) * (sin(phase) + sin(2 * phase) + sin(3 * phase)));
}

static void mix_in(Run *run, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++) {
    run->digest = (run->digest ^ ((const unsigned char *)bytes)[i]) * 1099511628211u;
  }
}

static void take(Run *run, VampFeatureList *lists) {
  for (unsigned o = 0; o < plugin->getOutputCount(run->handle); o++) {
    VampOutputDescriptor *output = plugin->getOutputDescriptor(run->handle, o);
    for (unsigned i = 0; i < lists[o].featureCount; i++, run->features++) {
      VampFeature *feature = &lists[o].features[i].v1;
      VampFeatureV2 *length = &lists[o].features[lists[o].featureCount + i].v2;
      int time[] = {feature->sec - run->offset_s, feature->nsec, length->durationNsec};
      CHECK(feature->hasTimestamp && time[0] >= 0 && feature->valueCount == output->binCount);
      CHECK(length->hasDuration == output->hasDuration);
      for (unsigned v = 0; v < feature->valueCount; v++) CHECK(isfinite(feature->values[v]));
      mix_in(run, time, sizeof time);
      mix_in(run, feature->values, feature->valueCount * sizeof(float));
      mix_in(run, feature->label, strlen(feature->label));
    }
    plugin->releaseOutputDescriptor(output);
  }
  plugin->releaseFeatureSet(lists);
}

static Run make(enum Signal signal, int rate, int step, int block) {
  return (Run){plugin->instantiate(plugin, (float)rate), signal, rate, step, block, 0, 0, 0, 1};
}

static int initialise(Run *run) { return plugin->initialise(run->handle, 1, run->step, run->block); }

static void feed(Run *run) {
  float samples[BLOCK];
  const float *channels[] = {samples};
  for (int i = 0; i < run->block; i++) samples[i] = sample(run->signal, run->position + i);
  int nsec = (int)(run->position % run->rate * 1e9 / run->rate);
  take(run, plugin->process(run->handle, channels, run->offset_s + run->position / run->rate, nsec));
  run->position += run->step;
}

/* Feeds up to a sample, ends the recording, and gives the digest of all features. */
static uint64_t play(Run *run, int samples) {
  while (run->position + run->block - run->step < samples) feed(run);
  take(run, plugin->getRemainingFeatures(run->handle));
  return run->digest;
}

static uint64_t whole(Run run, int samples) {
  CHECK(initialise(&run));
  play(&run, samples);
  plugin->cleanup(run.handle);
  return run.digest;
}

static Run usual(void) { return make(VIBRATO, RATE, BLOCK, BLOCK); }

static void *on_thread(void *digest) {
  *(uint64_t *)digest = whole(usual(), SAMPLES);
  return NULL;
}

static int is_identifier(const char *id) {
  return *id && strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789_-") == strlen(id);
}

static void check_descriptors(void) {
  CHECK(is_identifier(plugin->identifier) && *plugin->name && *plugin->description);
  CHECK(*plugin->maker && *plugin->copyright && plugin->programCount == 0);
  Run run = usual();
  for (unsigned i = 0; i < plugin->parameterCount; i++) {
    const VampParameterDescriptor *p = plugin->parameters[i];
    CHECK(is_identifier(p->identifier) && *p->name && *p->description);
    CHECK(p->minValue <= p->defaultValue && p->defaultValue <= p->maxValue);
    CHECK(!p->isQuantized || fmodf(p->defaultValue - p->minValue, p->quantizeStep) == 0);
    CHECK(!p->isQuantized || fmodf(p->maxValue - p->minValue, p->quantizeStep) == 0);
    CHECK(plugin->getParameter(run.handle, (int)i) == p->defaultValue);
  }
  for (unsigned i = 0; i < plugin->getOutputCount(run.handle); i++) {
    VampOutputDescriptor *output = plugin->getOutputDescriptor(run.handle, i);
    CHECK(is_identifier(output->identifier) && *output->name && output->sampleRate > 0);
    plugin->releaseOutputDescriptor(output);
  }
  plugin->cleanup(run.handle);
}

static void check_survival(void) {
  for (enum Signal signal = VIBRATO; signal <= NOISE; signal++) {
    whole(make(signal, RATE, BLOCK, BLOCK), SAMPLES);
  }
  CHECK(whole(usual(), 0) == 1);
  whole(usual(), 1);
  int rates[] = {111, 800, 10099, 44100, 48000, 96000, 192000, 201011, 1094091};
  for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
    Run run = make(VIBRATO, rates[i], BLOCK, BLOCK);
    int accepted = initialise(&run);
    CHECK(accepted == (rates[i] > 1000 && rates[i] < 1000000));
    play(&run, 5 * BLOCK);
    plugin->cleanup(run.handle);
  }
}

static uint64_t check_repeatability(void) {
  Run a = usual(), b = usual();
  b.offset_s = 10;
  for (unsigned i = 0; i < plugin->parameterCount; i++) {
    plugin->setParameter(b.handle, (int)i, plugin->parameters[i]->defaultValue);
  }
  CHECK(initialise(&a) && initialise(&b));
  while (a.position < SAMPLES) feed(&a), feed(&b);
  uint64_t expected = play(&a, SAMPLES);
  /* Without a linked film, the motion plugin has nothing to show. */
  CHECK((a.features > 0) == (strcmp(plugin->identifier, "motion") != 0));
  CHECK(play(&b, SAMPLES) == expected);
  for (int fed = 0; fed < 2; fed++) {
    plugin->reset(a.handle);
    a.position = 0, a.digest = 1;
    if (fed) {
      CHECK(play(&a, SAMPLES) == expected);
    } else {
      feed(&a);
    }
  }
  plugin->cleanup(a.handle);
  plugin->cleanup(b.handle);
  CHECK(whole(make(VIBRATO, RATE, 256, 1024), SAMPLES) == expected);
  pthread_t threads[4];
  uint64_t digests[4];
  for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, on_thread, &digests[i]);
  for (int i = 0; i < 4; i++) CHECK(pthread_join(threads[i], NULL) == 0 && digests[i] == expected);
  return expected;
}

/* The tester moves every parameter at once, halfway from its default to its maximum. Its second
 * try takes the minimum wherever that is not the default. */
static float moved(const VampParameterDescriptor *p, int lowest) {
  if (lowest && p->minValue != p->defaultValue) return p->minValue;
  float value = (p->defaultValue + p->maxValue) / 2;
  if (!p->isQuantized) return value;
  return p->minValue + roundf((value - p->minValue) / p->quantizeStep) * p->quantizeStep;
}

static void check_parameters_survive_reset(int lowest) {
  Run run = usual();
  for (unsigned i = 0; i < plugin->parameterCount; i++) {
    plugin->setParameter(run.handle, (int)i, moved(plugin->parameters[i], lowest));
  }
  CHECK(initialise(&run));
  uint64_t first = play(&run, SAMPLES);
  plugin->reset(run.handle);
  run.position = 0, run.digest = 1;
  CHECK(play(&run, SAMPLES) == first);
  for (unsigned i = 0; i < plugin->parameterCount; i++) {
    CHECK(plugin->getParameter(run.handle, (int)i) == moved(plugin->parameters[i], lowest));
  }
  plugin->cleanup(run.handle);
}

static int java_is_loaded(void) {
  char line[1024];
  int found = 0;
  FILE *maps = fopen("/proc/self/maps", "r");
  while (fgets(line, sizeof line, maps)) found |= strstr(line, "libjvm") != NULL;
  fclose(maps);
  return found;
}

static void *load(const char *path, unsigned index) {
  void *library = dlopen(path, RTLD_NOW);
  CHECK(library);
  plugin = ((VampGetPluginDescriptorFunction)dlsym(library, "vampGetPluginDescriptor"))(2, index);
  return library;
}

int main(int count, char **arguments) {
  CHECK(count == 2);
  unsigned plugins = 0;
  for (void *library; library = load(arguments[1], plugins), plugin; plugins++, dlclose(library)) {
    check_descriptors();
  }
  CHECK(!java_is_loaded());
  for (unsigned i = 0; i < plugins; i++) {
    void *library = load(arguments[1], i);
    uint64_t expected = check_repeatability();
    check_survival();
    check_parameters_survive_reset(0);
    check_parameters_survive_reset(1);
    dlclose(library);
    library = load(arguments[1], i);
    CHECK(whole(usual(), SAMPLES) == expected && java_is_loaded());
    dlclose(library);
  }
  printf("checked %u plugins\n", plugins);
  return 0;
}
