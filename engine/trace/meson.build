pc_sources += files('trace.c')
