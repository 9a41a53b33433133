/* A Vamp host for Linux and Windows. It prints every feature of every plugin of a library, for mono
 * floats at 22,050 Hz. Given a third file, it only keeps the library while that exists.
 * Usage: host LIBRARY SAMPLES [FILE] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vamp/vamp.h>

#define CHECK(condition) \
  if (!(condition)) printf("line %d fails: %s\n", __LINE__, #condition), exit(1)

enum { RATE_HZ = 22050, BLOCK = 1024, MOST_SAMPLES = 20 * RATE_HZ };

static VampGetPluginDescriptorFunction descriptor;
static float samples[MOST_SAMPLES + BLOCK];
static size_t sample_count;

static void print(const VampPluginDescriptor *plugin, void *handle, VampFeatureList *lists) {
  for (unsigned o = 0; o < plugin->getOutputCount(handle); o++) {
    for (unsigned i = 0; i < lists[o].featureCount; i++) {
      VampFeature *feature = &lists[o].features[i].v1;
      VampFeatureV2 *length = &lists[o].features[lists[o].featureCount + i].v2;
      printf("%s %u %d.%09d %d.%09d", plugin->identifier, o, feature->sec, feature->nsec,
             length->durationSec, length->durationNsec);
      for (unsigned v = 0; v < feature->valueCount; v++) printf(" %.3f", feature->values[v]);
      printf(" %s\n", feature->label);
    }
  }
  plugin->releaseFeatureSet(lists);
}

static void run(const VampPluginDescriptor *plugin) {
  void *handle = plugin->instantiate(plugin, RATE_HZ);
  CHECK(plugin->initialise(handle, 1, BLOCK, BLOCK));
  for (size_t at = 0; at < sample_count; at += BLOCK) {
    const float *block = samples + at;
    int nsec = (int)(at % RATE_HZ * 1e9 / RATE_HZ + 0.5);
    print(plugin, handle, plugin->process(handle, &block, (int)(at / RATE_HZ), nsec));
  }
  print(plugin, handle, plugin->getRemainingFeatures(handle));
  plugin->cleanup(handle);
}

#ifdef _WIN32
#include <windows.h>

static DWORD WINAPI on_thread(void *plugin) { return run(plugin), 0; }

/* Hosts give each transform a thread, which then ends. */
static void run_apart(const VampPluginDescriptor *plugin) {
  WaitForSingleObject(CreateThread(NULL, 0, on_thread, (void *)plugin, 0, NULL), INFINITE);
}

static void *entry_point(const wchar_t *library) {
  return (void *)GetProcAddress(LoadLibraryW(library), "vampGetPluginDescriptor");
}

static FILE *open_samples(const wchar_t *file) { return _wfopen(file, L"rb"); }

static int exists(const wchar_t *file) { return _waccess(file, F_OK) == 0; }

int wmain(int count, wchar_t **arguments) {
#else
#include <dlfcn.h>

static void run_apart(const VampPluginDescriptor *plugin) { run(plugin); }

static void *entry_point(const char *library) {
  return dlsym(dlopen(library, RTLD_NOW), "vampGetPluginDescriptor");
}

static FILE *open_samples(const char *file) { return fopen(file, "rb"); }

static int exists(const char *file) { return access(file, F_OK) == 0; }

int main(int count, char **arguments) {
#endif
  CHECK(count >= 3);
  descriptor = (VampGetPluginDescriptorFunction)entry_point(arguments[1]);
  FILE *file = open_samples(arguments[2]);
  CHECK(descriptor && file);
  sample_count = fread(samples, sizeof *samples, MOST_SAMPLES, file);
  fclose(file);
  if (count > 3) {
    puts("holding");
    fflush(stdout);
    while (exists(arguments[3])) usleep(50000);
    return 0;
  }
  for (unsigned i = 0; descriptor(2, i); i++) run_apart(descriptor(2, i));
  return 0;
}
