formats_sources += files(
  'arrange.c', 'font.c', 'layer.c', 'modulator.c', 'polish.c', 'preset.c', 'samples.c', 'shape.c',
  'soundfont.c', 'stack.c',
)
