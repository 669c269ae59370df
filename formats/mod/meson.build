bank_model_sources += files('identify.c')
