bank_model_sources += files('setting_table.c', 'setting_text.c', 'settings.c')
