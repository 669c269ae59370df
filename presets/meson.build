factory_sources = []
subdir('factory')
subdir('example')
subdir('songs')

# Declared here because the formats fall back on the factory bank, which is generated above.
formats_lib = static_library('formats', bank_model_sources + formats_sources + factory_sources,
  dependencies: [engine_dep, sndfile_dep, inih_dep, soxr_dep],
  pic: true,
)
formats_dep = declare_dependency(
  link_with: formats_lib,
  dependencies: [engine_dep, sndfile_dep, inih_dep, soxr_dep],
)
