formats_sources += files('cartridge.c')
