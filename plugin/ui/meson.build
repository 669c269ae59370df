editor_deps = [
  dependency('x11', required: get_option('editor')),
  dependency('cairo', required: get_option('editor')),
]
editor_enabled = editor_deps[0].found() and editor_deps[1].found()
if not editor_enabled
  subdir_done()
endif

editor_sources = files(
  'activity.c', 'audition.c', 'browser.c', 'commands.c', 'editor.c', 'folder.c', 'session.c',
  'window.c', 'window_events.c',
  'views/browser_view.c', 'views/envelope.c', 'views/graphs.c', 'views/header.c',
  'views/keyboard.c', 'views/machine.c', 'views/menu.c', 'views/monitor.c', 'views/sounds.c',
  'views/voice.c', 'views/voice_controls.c', 'views/waveform.c', 'views/words.c',
  'widgets/buttons.c', 'widgets/gui.c', 'widgets/list.c', 'widgets/paint.c', 'widgets/text.c',
  'widgets/values.c',
  '../link/voice_params.c',
)
editor_lib = static_library('editor', editor_sources + plugin_shared_sources,
  dependencies: [editor_deps, formats_dep, lv2_dep],
  pic: true,
)
editor_dep = declare_dependency(
  link_with: editor_lib,
  dependencies: [editor_deps, formats_dep, lv2_dep],
)

# Cairo and fontconfig keep caches that nothing may free while another plugin could be using them,
# so unloading them would leak those each time. The binary stays loaded instead.
editor_module = shared_module('gbasynth_ui', 'lv2_ui.c',
  name_prefix: '',
  dependencies: editor_dep,
  link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  link_depends: 'exports.map',
  install: true,
  install_dir: lv2_bundle_install_dir,
)
