cmocka_dep = dependency('cmocka')
test_env = environment({'GBASYNTH_SOURCE': meson.project_source_root(),
                        'GBASYNTH_BUILD': meson.project_build_root()})

subdir('support')
foreach folder : ['driver', 'hardware', 'library']
  subdir('engine' / folder)
endforeach
if whole_product
  foreach folder : ['formats/util', 'formats/text', 'formats/settings', 'formats/bank',
                    'formats/image', 'formats/midi', 'formats/mid2agb', 'formats/mod',
                    'formats/gbabank', 'formats/soundfont', 'formats/project', 'formats/rom',
                    'presets', 'gba_target', 'plugin', 'plugin/ui', 'host', 'host/jack', 'fuzz',
                    'bench']
    subdir(folder)
  endforeach
endif
