# The copy in the build tree is where an uninstalled seglcdd finds them.
panels = []
foreach panel : ['clock-4', 'dm8ba10', 'pdc-6x1', 'transmitter-5']
  panels += import('fs').copyfile(panel + '.toml', install: true, install_dir: glassdir)
endforeach
