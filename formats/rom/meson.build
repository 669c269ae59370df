formats_sources += files('own_image.c', 'own_voices.c', 'rom.c', 'rom_song.c', 'scan.c')
