# These install the whole build, so they need all of it. Programs that they build themselves
# cannot link with a sanitized library, which is why they are in the `slow` suite.
installed_lib = static_library('installed', 'installed.c',
  c_args: [
    '-DINSTALLED_BINDIR="@0@"'.format(get_option('prefix') / get_option('bindir')),
    '-DINSTALLED_LIBDIR="@0@"'.format(get_option('prefix') / get_option('libdir')),
  ],
  dependencies: support_dep,
)
installed_targets = [gbasynth_exe, get_variable('lv2_bundle', []), gbasynth_library.get_shared_lib(),
                     gbasynth_library.get_static_lib()]
if have_gba
  installed_targets += [gba_library, gba_start]
endif

example_tests = {'pc': []}
if have_gba and have_verify
  example_tests += {'gba': [emulator_dep, library_dep]}
endif
foreach name, dependencies : example_tests
  test('example_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name),
      link_with: installed_lib, dependencies: [support_dep, dependencies]),
    depends: installed_targets, suite: 'slow', env: test_env, timeout: 300)
endforeach

if have_gba and have_verify
  script_objects = []
  foreach name : ['script', 'script_gba']
    script_objects += custom_target(name + '_object', input: name + '.c', output: name + '.o',
      depfile: name + '.d', command: gba_compile)
  endforeach
  script_elf = custom_target('script_elf', input: [gba_start, script_objects, gba_library],
    output: 'script.elf', depend_files: gba_linker_script, command: gba_link)
  script_rom = custom_target('script_rom', input: script_elf, output: 'script.gba',
    command: gba_extract)
  test('library_on_gba',
    executable('test_script', 'test_script.c', 'script.c',
      link_with: library_rig, dependencies: [library_test_deps, emulator_dep]),
    depends: script_rom, suite: 'slow', env: test_env, timeout: 120)
endif
