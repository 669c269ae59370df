example_dir = get_option('datadir') / 'gbasynth' / 'example'
install_data('example.gbabank', install_dir: example_dir)
install_subdir('samples', install_dir: example_dir)
