bank_model_sources += files('bank.c', 'bank_build.c')
formats_sources += files('bank_voice.c', 'find_group.c')
