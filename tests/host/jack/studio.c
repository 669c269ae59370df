// A private JACK server, and a client that plays a key and listens.
#include "tests/host/jack/studio.h"

#include "engine/trace/trace.h"

#include <jack/jack.h>
#include <jack/midiport.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>

enum {
    RATE = 48000,
    TAKE_LENGTH = RATE / 2,
};

typedef struct Cable {
    const char *from, *to;
} Cable;

static Process server;
static jack_client_t *client;
static jack_port_t *ear;
static _Atomic(jack_port_t *) keyboard;
static atomic_int wanted_key, held_key;
static atomic_bool recording;
static float take[TAKE_LENGTH];
static size_t recorded;

static void play_keyboard(jack_nframes_t count)
{
    jack_port_t *port = atomic_load(&keyboard);
    if (!port) {
        return;
    }
    void *buffer = jack_port_get_buffer(port, count);
    jack_midi_clear_buffer(buffer);
    const int key = atomic_load(&wanted_key);
    if (key != atomic_load(&held_key)) {
        const uint8_t note_on[] = {0x90, (uint8_t)key, 100};
        const uint8_t all_sound_off[] = {0xB0, 120, 0};
        jack_midi_event_write(buffer, count / 2, key ? note_on : all_sound_off, 3);
        atomic_store(&held_key, key);
    }
}

static int process(jack_nframes_t count, void *unused)
{
    (void)unused;
    play_keyboard(count);
    const float *samples = jack_port_get_buffer(ear, count);
    for (size_t i = 0; i < count && atomic_load(&recording); i++) {
        if (recorded > 0 || fabsf(samples[i]) > 0.01f) {
            take[recorded++] = samples[i];
        }
        if (recorded == TAKE_LENGTH) {
            atomic_store(&recording, false);
        }
    }
    return 0;
}

static void ignore_message(const char *message)
{
    (void)message;
}

// JACK has room for eight servers, and gets a dead one's place back only under the same name.
void studio_isolate(void)
{
    const char *folder = build_path("");
    setenv("JACK_DEFAULT_SERVER", formatted("gbasynth-%08x", gbs_crc32(0, folder, strlen(folder))),
           1);
    setenv("JACK_NO_START_SERVER", "1", 1);
    setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
    signal(SIGPIPE, SIG_IGN);
    jack_set_error_function(ignore_message);
    jack_set_info_function(ignore_message);
}

static bool try_to_join(void *unused)
{
    (void)unused;
    client = jack_client_open("studio", JackNoStartServer, NULL);
    return client != NULL;
}

int studio_open(void **state)
{
    (void)state;
    // In --sync mode a slow client delays the cycle and loses nothing.
    server =
        process_start(ARGV("jackd", "-n", getenv("JACK_DEFAULT_SERVER"), "--no-realtime", "--sync",
                           "--timeout", "5000", "-d", "dummy", "-r", "48000", "-p", "1024"));
    assert_true(wait_until(try_to_join, NULL, STUDIO_SECONDS));
    atomic_store(&keyboard, NULL);
    ear = jack_port_register(client, "ear", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
    assert_non_null(ear);
    assert_int_equal(jack_set_process_callback(client, process, NULL), 0);
    assert_int_equal(jack_activate(client), 0);
    return 0;
}

void studio_stop_server(void)
{
    if (client) {
        jack_client_close(client);
        client = NULL;
        process_stop(&server, SIGTERM);
    }
}

int studio_close(void **state)
{
    (void)state;
    studio_stop_server();
    return 0;
}

void studio_set_buffer_size(unsigned size)
{
    assert_int_equal(jack_set_buffer_size(client, size), 0);
}

const char *studio_plug_in_keyboard(const char *name)
{
    jack_port_t *port =
        jack_port_register(client, name, JACK_DEFAULT_MIDI_TYPE,
                           JackPortIsOutput | JackPortIsPhysical | JackPortIsTerminal, 0);
    assert_non_null(port);
    atomic_store(&keyboard, port);
    return formatted("studio:%s", name);
}

bool studio_is_connected(const char *from, const char *to)
{
    const jack_port_t *port = jack_port_by_name(client, from);
    return port && jack_port_connected_to(port, to);
}

static bool is_connected(void *context)
{
    const Cable *cable = context;
    return studio_is_connected(cable->from, cable->to);
}

static bool is_disconnected(void *context)
{
    return !is_connected(context);
}

void studio_await_connection(const char *from, const char *to)
{
    Cable cable = {from, to};
    if (!wait_until(is_connected, &cable, STUDIO_SECONDS)) {
        fail_test("%s was never connected to %s", from, to);
    }
}

static bool try_to_connect(void *context)
{
    const Cable *cable = context;
    return is_connected(context) || jack_connect(client, cable->from, cable->to) == 0;
}

void studio_connect(const char *from, const char *to)
{
    Cable cable = {from, to};
    assert_true(wait_until(try_to_connect, &cable, STUDIO_SECONDS));
    studio_await_connection(from, to);
}

void studio_disconnect(const char *from, const char *to)
{
    Cable cable = {from, to};
    assert_int_equal(jack_disconnect(client, from, to), 0);
    assert_true(wait_until(is_disconnected, &cable, STUDIO_SECONDS));
}

static bool has_recorded(void *unused)
{
    (void)unused;
    return !atomic_load(&recording);
}

static bool has_let_go(void *unused)
{
    (void)unused;
    return atomic_load(&held_key) == 0;
}

Signal studio_listen(const char *port, int key)
{
    studio_connect(port, "studio:ear");
    recorded = 0;
    atomic_store(&recording, true);
    atomic_store(&wanted_key, key);
    if (!wait_until(has_recorded, NULL, STUDIO_SECONDS)) {
        fail_test("%s is silent", port);
    }
    atomic_store(&wanted_key, 0);
    assert_true(wait_until(has_let_go, NULL, STUDIO_SECONDS));
    studio_disconnect(port, "studio:ear");
    return signal_slice((Signal){take, TAKE_LENGTH, RATE}, 0.15, 0.5);
}
