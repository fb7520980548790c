# The copy in the build tree is where an uninstalled seglcdd finds them.
foreach panel : ['clock-4', 'dm8ba10', 'pdc-6x1', 'transmitter-5']
  configure_file(input: panel + '.toml', output: '@PLAINNAME@', copy: true, install_dir: glassdir)
endforeach
