// Loads banks away from the audio thread, and remembers which bank and voicegroup were asked for.
// One thread at a time may call it. Each change is sent through the mailbox.
#ifndef PLUGIN_LOADER_H
#define PLUGIN_LOADER_H

#include "plugin/delivery.h"

#include <lv2/log/logger.h>

// The ports that matter to the loader, as the audio thread last saw them.
typedef struct LoaderPorts {
    int voicegroup;
    int mix_rate; // as in BankOptions
} LoaderPorts;

typedef struct Loader {
    Delivery latest;
    LoaderPorts restored_ports; // as the last restored state had them
    Mailbox mailbox;
    LV2_Log_Logger log;
    char error[REPORT_SIZE];   // of the last request
    char warning[REPORT_SIZE]; // the first of the last load
} Loader;

// The Loader must be zeroed but for its log. It starts with the factory bank.
bool loader_init(Loader *loader);
void loader_free(Loader *loader);

// An empty path is the factory bank. If a load fails, the old bank stays.
void loader_load(Loader *loader, const char *path, LoaderPorts ports);
void loader_reload(Loader *loader, LoaderPorts ports);

// Like a load, but the path and the name are kept even if they cannot be found today.
void loader_restore(Loader *loader, const char *path, const char *voicegroup, LoaderPorts ports,
                    const Performance *performance);

// Takes over a bank that the caller has loaded, also on failure.
bool loader_adopt(Loader *loader, Bank *bank, const char *path, const BankOptions *options,
                  uint32_t song_header);

// An empty name is the bank's own choice.
void loader_pick_voicegroup(Loader *loader, const char *name, LoaderPorts ports);

// Loads a bank that follows the mix rate again if need be, and complains of a bad voicegroup port.
void loader_follow_ports(Loader *loader, LoaderPorts ports);

// The name to save: empty if nobody has chosen a voicegroup.
const char *loader_voicegroup(const Loader *loader, int port);

#endif
