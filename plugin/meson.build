lv2_dep = dependency('lv2', version: '>= 1.18.0')
lv2_bundle_install_dir = get_option('prefix') / 'lib' / 'lv2' / 'gbasynth.lv2'

# What the editor needs too.
plugin_shared_sources = files('ports.c', 'uris.c')

subdir('link')

editor_enabled = false
editor_module = []
subdir('ui')
