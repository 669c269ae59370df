// A private JACK server with the dummy driver, and a client that plays a key and listens.
#ifndef TESTS_HOST_JACK_STUDIO_H
#define TESTS_HOST_JACK_STUDIO_H

#include "tests/support/support.h"

enum {
    STUDIO_SECONDS = 60, // only catches a hang
};

// Makes every JACK client that this program starts look for the private server, and no other.
void studio_isolate(void);

// For cmocka's setup and teardown.
int studio_open(void **state);
int studio_close(void **state);

void studio_stop_server(void);
void studio_set_buffer_size(unsigned size);

// Adds a physical MIDI output, as plugging in a keyboard does. Returns the port's name.
const char *studio_plug_in_keyboard(const char *name);
void studio_connect(const char *from, const char *to); // waits for the ports
void studio_disconnect(const char *from, const char *to);
bool studio_is_connected(const char *from, const char *to);
void studio_await_connection(const char *from, const char *to);

// Holds a key on the last keyboard (0 for none), and records half a second of a port from when it
// first sounds. The signal is valid until the next call.
Signal studio_listen(const char *port, int key);

#endif
