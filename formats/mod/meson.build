bank_model_sources += files('identify.c')
formats_sources += files('course.c', 'interpret.c', 'level.c', 'mod.c', 'read.c', 'store.c')
