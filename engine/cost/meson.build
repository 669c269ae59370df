pc_sources += files('cost.c', 'work.c')
