formats_sources += files(
  'document.c', 'fields.c', 'form_read.c', 'form_store.c', 'heads.c', 'quantity.c', 'scan.c',
  'read.c', 'read_fields.c', 'read_groups.c', 'read_machine.c', 'read_members.c', 'read_parts.c',
  'read_sample.c', 'read_voice.c', 'read_waves.c',
  'names.c', 'put.c', 'sample_files.c', 'write.c', 'write_voice.c',
)
