formats_sources += files('events.c', 'mid2agb.c', 'options.c', 'song_list.c', 'track.c')
