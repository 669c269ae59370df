// libjack, loaded when it is needed, so that the other subcommands neither need nor wait for it.
#ifndef HOST_JACK_LIBJACK_H
#define HOST_JACK_LIBJACK_H

#include "formats/util/report.h"

#include <jack/jack.h>
#include <jack/midiport.h>

#define LIBJACK_FUNCTIONS(X)                                                                       \
    X(activate)                                                                                    \
    X(client_close)                                                                                \
    X(client_name_size)                                                                            \
    X(client_open)                                                                                 \
    X(connect)                                                                                     \
    X(free)                                                                                        \
    X(get_client_name)                                                                             \
    X(get_ports)                                                                                   \
    X(get_sample_rate)                                                                             \
    X(midi_event_get)                                                                              \
    X(midi_get_event_count)                                                                        \
    X(on_shutdown)                                                                                 \
    X(port_get_buffer)                                                                             \
    X(port_name)                                                                                   \
    X(port_register)                                                                               \
    X(set_error_function)                                                                          \
    X(set_info_function)                                                                           \
    X(set_port_registration_callback)                                                              \
    X(set_process_callback)

// jack->connect(...) is jack_connect(...), and so on.
typedef struct LibJack {
#define LIBJACK_MEMBER(name) __typeof__(jack_##name) *(name);
    LIBJACK_FUNCTIONS(LIBJACK_MEMBER)
#undef LIBJACK_MEMBER
} LibJack;

// The library stays loaded, since its threads may outlive a client.
bool libjack_load(LibJack *jack, Report *report);

#endif
