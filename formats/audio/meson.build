formats_sources += files(
  'audio_bank.c', 'memory_file.c', 'read.c', 'recording.c', 'resample.c', 'wav_write.c',
)
