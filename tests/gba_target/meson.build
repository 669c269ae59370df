if not (have_gba and have_verify)
  subdir_done()
endif

scenario_objects = []
foreach name : ['scenario', 'scenario_rom']
  scenario_objects += custom_target(name + '_object', input: name + '.c', output: name + '.o',
    depfile: name + '.d', command: gba_compile)
endforeach
scenario_elf = custom_target('scenario_elf', input: [gba_start, scenario_objects, gba_library],
  output: 'scenario.elf', depend_files: gba_linker_script, command: gba_link)
scenario_rom = custom_target('scenario_rom', input: scenario_elf, output: 'scenario.gba',
  command: gba_extract)

test('arm_loops',
  executable('test_loops', 'test_loops.c', 'scenario.c', dependencies: [support_dep, emulator_dep]),
  suite: 'gba', env: test_env, depends: scenario_rom, timeout: 120)

gba_rig_deps = [support_dep, emulator_dep]
gba_rig_dep = declare_dependency(
  link_with: static_library('gba_rig', 'rig.c', player_source, dependencies: gba_rig_deps),
  dependencies: gba_rig_deps,
)
foreach name, suite : {'player': 'gba', 'faults': 'gba', 'references': 'slow', 'stream': 'slow',
                       'real_songs': 'slow'}
  test('gba_' + name, executable('test_' + name, 'test_' + name + '.c', dependencies: gba_rig_dep),
    suite: suite, env: test_env, timeout: 600)
endforeach

# It counts the GBA's cycles, which are the same on every run, so it is a test too.
bench_gba = executable('bench_gba', 'bench.c', dependencies: gba_rig_dep)
benchmark('gba', bench_gba, env: test_env, timeout: 300)
test('gba_budgets', bench_gba, suite: 'slow', env: test_env, timeout: 300)
