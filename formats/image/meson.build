formats_sources += files(
  'pack.c', 'pack_song.c', 'pack_voice.c', 'song_usage.c', 'store.c', 'track_walk.c',
)
