configure_file(
  input: 'seglcd.service',
  output: 'seglcd.service',
  configuration: {'bindir': bindir},
  install_dir: prefix / 'lib/systemd/system',
)
install_data('seglcd.sysusers', rename: 'seglcd.conf', install_dir: prefix / 'lib/sysusers.d')
install_data('51-seglcd.rules', install_dir: prefix / 'lib/udev/rules.d')
