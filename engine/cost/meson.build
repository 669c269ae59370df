pc_sources += files('cost.c')
