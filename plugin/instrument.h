// The one instrument behind the LV2 plugins and the JACK host. Its calls follow LV2's rules.
#ifndef PLUGIN_INSTRUMENT_H
#define PLUGIN_INSTRUMENT_H

#include "formats/bank/bank_load.h"
#include "plugin/ports.h"

#include <lv2/state/state.h>

typedef struct Instrument Instrument;

// Needs urid:map among the features. Returns NULL after logging why it cannot start.
Instrument *instrument_new(double sample_rate, bool has_stems, const LV2_Feature *const *features);
void instrument_free(Instrument *instrument);
void instrument_activate(Instrument *instrument);

// Takes over a bank that the caller has loaded, also on failure. Call it before the first run.
// `path` is NULL for the factory bank. A song in its image, if `song_header` is not 0, then plays.
bool instrument_adopt(Instrument *instrument, Bank *bank, const char *path,
                      const BankOptions *options, uint32_t song_header);

// Audio thread. Any port may be left unconnected.
void instrument_connect(Instrument *instrument, uint32_t port, void *data);
void instrument_run(Instrument *instrument, uint32_t count);

// The rest may be called from any other thread, also while the audio thread runs.

// Does the jobs that the audio thread has left.
void instrument_work(Instrument *instrument);

LV2_State_Status instrument_save(Instrument *instrument, LV2_State_Store_Function store,
                                 LV2_State_Handle handle, const LV2_Feature *const *features);

// The bank is loaded when this returns, and plays from the first sample of the next run.
LV2_State_Status instrument_restore(Instrument *instrument, LV2_State_Retrieve_Function retrieve,
                                    LV2_State_Handle handle, const LV2_Feature *const *features);

// The MIDNAM document and its model, each to be freed. NULL if memory runs out.
char *instrument_midnam(Instrument *instrument);
char *instrument_midnam_model(const Instrument *instrument);

#endif
