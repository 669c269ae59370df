lv2_dep = dependency('lv2', version: '>= 1.18.0')
lv2_bundle_install_dir = get_option('prefix') / 'lib' / 'lv2' / 'gbasynth.lv2'

# What the editor needs too.
plugin_shared_sources = files('ports.c', 'uris.c')

subdir('link')

instrument_deps = [formats_dep, lv2_dep, dependency('threads')]
instrument_lib = static_library('instrument',
  'atoms.c', 'bank_path.c', 'controls.c', 'delivery.c', 'gain.c', 'instrument.c', 'loader.c',
  'midnam.c', 'parameters.c', 'ring.c', 'run.c', 'state.c', 'synth.c', 'transport.c', 'worker.c',
  plugin_shared_sources, link_sources,
  dependencies: instrument_deps,
  pic: true,
)
instrument_dep = declare_dependency(link_with: instrument_lib, dependencies: instrument_deps)

plugin_module = shared_module('gbasynth', 'descriptor.c',
  name_prefix: '',
  dependencies: instrument_dep,
  # Symbols are bound when it is loaded, and not by the audio thread on their first use. It is never
  # unloaded, since libsoxr brings in libgomp, which does not clean up after itself.
  link_args: cc.get_supported_link_arguments('-Wl,-z,now', '-Wl,-z,nodelete'),
  install: true,
  install_dir: lv2_bundle_install_dir,
)

editor_enabled = false
editor_module = []
subdir('ui')
