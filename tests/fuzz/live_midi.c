// Any bytes as live MIDI. Each message follows a byte that holds its size, whether time moves on,
// and whether a frame runs. Once every key and pedal is let go, every channel must fall free.
#include "tests/formats/midi/performance.h"
#include "tests/fuzz/fuzz.h"

enum {
    SIZE_MASK = 0x1F,
    MOVES_ON = 0x20,
    SOUNDS_NOW = 0x40,
    RUNS_FRAME = 0x80,
    LONGEST_RELEASE = 130, // frames: the plain bank's voices have only the echo
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Performance *live = perform_live(size % 4 ? MIDI_READING_GM : MIDI_READING_GAME);
    uint64_t time = 0;
    for (size_t at = 0; at < size;) {
        const uint8_t head = data[at++];
        const size_t wanted = head & SIZE_MASK;
        const size_t length = wanted < size - at ? wanted : size - at;
        time += (head & MOVES_ON) != 0;
        midi_receive(&live->midi, time, data + at, length);
        at += length;
        if (head & SOUNDS_NOW) {
            midi_flush(&live->midi);
            gbs_driver_sound_now(&live->deck.driver);
        }
        performance_run(live, (head & RUNS_FRAME) != 0);
    }
    for (uint32_t channel = 0; channel < MIDI_CHANNELS; channel++) {
        const uint8_t control = (uint8_t)(MIDI_CONTROL | channel);
        send_midi(live, time + 1, control, 64, 0);
        send_midi(live, time + 1, control, 123, 0);
    }
    for (int frame = 0; frame < 2 || gbs_driver_channels_in_use(&live->deck.driver); frame++) {
        if (frame > LONGEST_RELEASE) {
            abort();
        }
        performance_run(live, 1);
    }
    return 0;
}
