formats_sources += files('length.c', 'song.c')
