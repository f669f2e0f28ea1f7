<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-waveclimate-project">
    <comment>WaveClimate project</comment>
    <icon name="waveclimate"/>
    <glob pattern="*.wclim"/>
  </mime-type>
</mime-info>
