host_sources += files('bank.c')
