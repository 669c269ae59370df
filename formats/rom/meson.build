formats_sources += files('own_image.c', 'rom.c', 'rom_song.c', 'scan.c')
