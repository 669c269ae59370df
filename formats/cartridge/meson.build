formats_sources += files('cartridge.c', 'fit.c', 'song_numbers.c')
