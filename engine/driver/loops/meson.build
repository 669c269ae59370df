pc_sources += files('pc.c', 'plain.c')
